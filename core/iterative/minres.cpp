#include "core/iterative/minres.h"

#include "core/base/parallel.h"

#include <cmath>
#include <utility>

namespace caspian {
namespace {

using Eigen::VectorXd;

/// Sums work(range) over fixed pieces of a vector, so that the sum does not depend on the number of threads.
template <class Work>
double sumOverPieces(Eigen::Index size, const Work& work) {
    constexpr Eigen::Index piece = 8192;
    VectorXd sums((size + piece - 1) / piece);
    parallelFor(sums.size(), [&](int i) { sums[i] = work(Eigen::seqN(i * piece, std::min(piece, size - i * piece))); });
    return sums.sum();
}

double dot(const VectorXd& a, const VectorXd& b) {
    return sumOverPieces(a.size(), [&](const auto& range) { return a(range).dot(b(range)); });
}

} // namespace

void minres(const LinearMap& matrix, const LinearMap& preconditioner, VectorXd residual, VectorXd& solution,
            const std::function<bool(double norm)>& goesOn) {
    // Lanczos vectors v and z = P v, not normalized: their norm is β.
    VectorXd v = std::move(residual);
    VectorXd previousV = VectorXd::Zero(v.size());
    VectorXd direction = previousV;
    VectorXd previousDirection = previousV;
    VectorXd z;
    VectorXd nextZ;
    VectorXd image;
    preconditioner(v, z);
    double beta = std::sqrt(std::abs(dot(v, z)));
    double previousBeta = 1;
    double norm = beta;
    // The last two Givens rotations.
    double cosine = 1;
    double sine = 0;
    double previousCosine = 1;
    double previousSine = 0;
    while (goesOn(std::abs(norm)) && beta > 0) {
        matrix(z, image);
        const double alpha = dot(z, image) / (beta * beta);
        sumOverPieces(v.size(), [&](const auto& range) {
            previousV(range) =
                (1 / beta) * image(range) - alpha / beta * v(range) - beta / previousBeta * previousV(range);
            return 0;
        });
        v.swap(previousV);
        preconditioner(v, nextZ);
        const double nextBeta = std::sqrt(std::abs(dot(v, nextZ)));
        const double unrotated = cosine * alpha - previousCosine * sine * beta;
        const double diagonal = std::hypot(unrotated, nextBeta);
        const double above = sine * alpha + previousCosine * cosine * beta;
        const double twoAbove = previousSine * beta;
        previousCosine = std::exchange(cosine, unrotated / diagonal);
        previousSine = std::exchange(sine, nextBeta / diagonal);
        sumOverPieces(v.size(), [&](const auto& range) {
            previousDirection(range) = (1 / diagonal) * ((1 / beta) * z(range) - twoAbove * previousDirection(range) -
                                                         above * direction(range));
            solution(range) += cosine * norm * previousDirection(range);
            return 0;
        });
        direction.swap(previousDirection);
        z.swap(nextZ);
        norm *= -sine;
        previousBeta = std::exchange(beta, nextBeta);
    }
}

} // namespace caspian
