#pragma once

#include <cstdlib>
#include <memory>

namespace caspian {

/// Throws std::bad_alloc if there is none. Large blocks ask for huge pages, which are far quicker to touch first.
void* allocateAligned(std::size_t bytes);

/// A large array of numbers that starts uninitialized, so that the threads which fill it touch it first.
template <class Value>
class Buffer {
public:
    Buffer() = default;
    explicit Buffer(std::size_t size) : values_(static_cast<Value*>(allocateAligned(size * sizeof(Value)))) {}

    Value* data() { return values_.get(); }
    const Value* data() const { return values_.get(); }

private:
    struct Free {
        void operator()(Value* values) const { std::free(values); }
    };

    std::unique_ptr<Value, Free> values_;
};

} // namespace caspian
