#include "sim/engines/simgrid/channel.hpp"

#include <algorithm>
#include <cerrno>

#include <sys/socket.h>

namespace vigil::simgrid_engine {
namespace {

constexpr std::size_t buffer_size = std::size_t{1} << 15;

/// Repeats a call that a signal interrupted.
template <typename Call>
std::size_t bytes_moved_by(Call call) {
  for (;;) {
    const ssize_t count = call();
    if (count > 0) return count;
    if (count == 0 || errno != EINTR) throw ChannelClosed{};
  }
}

}  // namespace

void Channel::write(const void* data, std::size_t size) {
  const auto* bytes = static_cast<const char*>(data);
  outgoing_.insert(outgoing_.end(), bytes, bytes + size);
  if (outgoing_.size() >= buffer_size) flush();
}

void Channel::flush() {
  for (std::size_t sent = 0; sent < outgoing_.size();) {
    sent += bytes_moved_by(
        [&] { return ::send(socket_, &outgoing_[sent], outgoing_.size() - sent, MSG_NOSIGNAL); });
  }
  outgoing_.clear();
}

void Channel::read(void* data, std::size_t size) {
  auto* bytes = static_cast<char*>(data);
  while (size > 0) {
    if (consumed_ == incoming_.size()) refill();
    const std::size_t count = std::min(size, incoming_.size() - consumed_);
    bytes = std::copy_n(&incoming_[consumed_], count, bytes);
    consumed_ += count;
    size -= count;
  }
}

void Channel::refill() {
  incoming_.resize(buffer_size);
  incoming_.resize(
      bytes_moved_by([&] { return ::recv(socket_, incoming_.data(), buffer_size, 0); }));
  consumed_ = 0;
}

}  // namespace vigil::simgrid_engine
