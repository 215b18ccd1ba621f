#pragma once

#include <cstring>
#include <utility>

namespace caspian {

/// Eight doubles that are worked on at once. Run such code through `withWidestVectors`.
struct alignas(64) Lanes {
    static constexpr int count = 8;
    using Vector = double __attribute__((vector_size(64)));

    Vector vector;

    static Lanes load(const double* values, int used = count) {
        Lanes lanes{};
        std::memcpy(&lanes.vector, values, used * sizeof(double));
        return lanes;
    }
    void store(double* values, int used = count) const { std::memcpy(values, &vector, used * sizeof(double)); }
    double operator[](int lane) const { return vector[lane]; }
    void set(int lane, double value) { vector[lane] = value; }
    double sum() const {
        return ((vector[0] + vector[4]) + (vector[2] + vector[6])) +
               ((vector[1] + vector[5]) + (vector[3] + vector[7]));
    }

    void operator+=(const Lanes& other) { vector += other.vector; }
    friend Lanes operator+(const Lanes& a, const Lanes& b) { return {a.vector + b.vector}; }
    friend Lanes operator-(const Lanes& a, const Lanes& b) { return {a.vector - b.vector}; }
    friend Lanes operator*(const Lanes& a, const Lanes& b) { return {a.vector * b.vector}; }
    friend Lanes operator*(double a, const Lanes& b) { return {a * b.vector}; }
    friend Lanes operator/(double a, const Lanes& b) { return {a / b.vector}; }
};

/// A loop that is always unrolled, so that small arrays of Lanes stay in registers.
template <int Count, class Body>
void repeat(const Body& body) {
    [&]<int... Index>(std::integer_sequence<int, Index...>) {
        (body(Index), ...);
    }
    (std::make_integer_sequence<int, Count>());
}

/// The number of Lanes that hold `count` values.
inline int lanesFor(int count) {
    return (count + Lanes::count - 1) / Lanes::count;
}

#ifdef __x86_64__
template <class Kernel>
[[gnu::target("avx512f,fma"), gnu::flatten]] void withAvx512(const Kernel& kernel) {
    kernel();
}

template <class Kernel>
[[gnu::target("avx2,fma"), gnu::flatten]] void withAvx2(const Kernel& kernel) {
    kernel();
}
#endif

/// Compiles a kernel, with all that it calls, for each width of vector, and runs the widest that the processor has.
template <class Kernel>
void withWidestVectors(const Kernel& kernel) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512f"))
        return withAvx512(kernel);
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return withAvx2(kernel);
#endif
    kernel();
}

} // namespace caspian
