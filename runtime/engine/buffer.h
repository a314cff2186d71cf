// A growing array for the engine's large tables.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <type_traits>

namespace amb::engine {

/// A larger block that starts with the first `numUsed` bytes of `block`, which it frees. Throws
/// `std::bad_alloc`.
void *reallocate(void *block, std::size_t numUsed, std::size_t numBytes);

/// Like `std::vector`, but new elements are not initialised, and a large one lies on huge pages.
template <typename T> class Buffer {
  static_assert(std::is_trivially_copyable_v<T>);

public:
  Buffer() = default;
  Buffer(const Buffer &other) {
    resize(other.size_);
    std::copy(other.begin(), other.end(), begin());
  }
  Buffer(Buffer &&other) noexcept { swap(other); }
  Buffer &operator=(Buffer other) noexcept {
    swap(other);
    return *this;
  }
  ~Buffer() { std::free(data_); }

  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  T *begin() { return data_; }
  T *end() { return data_ + size_; }
  const T *begin() const { return data_; }
  const T *end() const { return data_ + size_; }
  T &operator[](std::size_t index) { return data_[index]; }
  const T &operator[](std::size_t index) const { return data_[index]; }

  T &back() { return data_[size_ - 1]; }

  void clear() { size_ = 0; }
  void reserve(std::size_t capacity) {
    if (capacity <= capacity_)
      return;
    data_ = static_cast<T *>(reallocate(data_, size_ * sizeof(T), capacity * sizeof(T)));
    capacity_ = capacity;
  }
  void resize(std::size_t size) {
    if (size > capacity_)
      reserve(std::max(size, 2 * capacity_ + 16));
    size_ = size;
  }
  void push(T value) {
    resize(size_ + 1);
    data_[size_ - 1] = value;
  }
  T pop() { return data_[--size_]; }

private:
  void swap(Buffer &other) noexcept {
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
    std::swap(capacity_, other.capacity_);
  }

  T *data_ = nullptr;
  std::size_t size_ = 0, capacity_ = 0;
};

} // namespace amb::engine
