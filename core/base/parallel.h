#pragma once

#include <functional>
#include <memory>

namespace caspian {

/// Calls `body` for 0 … count − 1 on all permitted threads. An exception from any call reaches the caller.
void parallelFor(int count, const std::function<void(int)>& body);

int threadCount();

/// Caps the threads of assembly, factorization and sampling while it lives.
class ThreadLimit {
public:
    explicit ThreadLimit(int threads);
    ~ThreadLimit();
    ThreadLimit(const ThreadLimit&) = delete;
    ThreadLimit& operator=(const ThreadLimit&) = delete;

private:
    struct Control;
    std::unique_ptr<Control> control_;
};

} // namespace caspian
