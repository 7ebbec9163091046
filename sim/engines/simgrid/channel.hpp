#pragma once

#include <cstddef>
#include <stdexcept>
#include <vector>

namespace vigil::simgrid_engine {

/// The process at the other end has gone.
class ChannelClosed : public std::runtime_error {
 public:
  ChannelClosed() : std::runtime_error("the connection to the other process is closed") {}
};

/// Buffered bytes over a socket, which it does not own. A writer that gets ahead of its reader
/// blocks, so memory stays flat.
class Channel {
 public:
  explicit Channel(int socket) : socket_(socket) {}

  void write(const void* data, std::size_t size);
  void flush();
  void read(void* data, std::size_t size);

 private:
  void refill();

  int socket_;
  std::vector<char> outgoing_;
  std::vector<char> incoming_;
  std::size_t consumed_ = 0;
};

}  // namespace vigil::simgrid_engine
