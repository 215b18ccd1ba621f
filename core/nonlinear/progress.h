#pragma once

#include <algorithm>

namespace caspian {

/// Judges Newton's method by the sizes of its corrections.
class Progress {
public:
    struct Limits {
        /// Up to this many iterations, the next increment may be longer.
        int easyIterations;
        int mostIterations;
        /// How many times larger than the first ones a later correction may be.
        double growth;
    };

    explicit Progress(const Limits& limits) : limits_(limits) {}

    /// `scale` is the size of the displacements.
    void add(double size, double scale) {
        first_ = ++count_ == 1 ? size : first_;
        early_ = count_ - start_ <= 2 ? std::max(early_, size) : early_;
        // The next correction would be no more than this one times its ratio to the last.
        isReached_ = size <= 1e-10 * scale ||
                     (count_ - start_ > 1 && size <= 1e-5 * scale && size / last_ * size <= 1e-8 * scale);
        isNear_ = size <= 1e-3 * scale && count_ > 1;
        last_ = size;
    }

    /// The equations have changed.
    void startAgain() { start_ = count_; }

    double first() const { return first_; }
    bool isNear() const { return isNear_ || isReached_; }
    bool isReached() const { return isReached_; }
    bool wasEasy() const { return count_ <= limits_.easyIterations; }
    bool hasFailed() const {
        return count_ - start_ >= limits_.mostIterations || (count_ - start_ > 3 && last_ > limits_.growth * early_);
    }

private:
    Limits limits_;
    int count_ = 0;
    int start_ = 0;
    double first_ = 0;
    double early_ = 0;
    double last_ = 0;
    bool isNear_ = false;
    bool isReached_ = false;
};

} // namespace caspian
