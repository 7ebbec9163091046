#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace vigil {

inline constexpr std::size_t ranks_per_word = 64;

/// Some of the ranks from `64·word` to `64·word + 63`, as bits.
struct RankBits {
  std::uint64_t bits = 0;
  std::size_t word = 0;

  static constexpr RankBits of(std::size_t rank) {
    return {std::uint64_t{1} << (rank % ranks_per_word), rank / ranks_per_word};
  }
  /// There must be one.
  [[nodiscard]] constexpr std::size_t first() const {
    return word * ranks_per_word + std::countr_zero(bits);
  }
};

/// A set of ranks that finds its first in constant time: a bitmap, and a bitmap of its words.
/// The rank `last` is always a member, so there is always a first.
class RankSet {
 public:
  explicit RankSet(std::size_t last)
      : summary_(last / ranks_per_word + 1), words_(summary_ + summary_ / ranks_per_word + 1) {
    insert(last);
  }

  [[nodiscard]] std::size_t first() const {
    std::size_t group = 0;
    while (words_[summary_ + group] == 0) ++group;
    const std::size_t word = RankBits{words_[summary_ + group], group}.first();
    return RankBits{words_[word], word}.first();
  }
  [[nodiscard]] std::uint64_t word(std::size_t index) const { return words_[index]; }
  [[nodiscard]] bool has_one_word() const { return summary_ == 1; }
  [[nodiscard]] bool contains(std::size_t rank) const {
    const RankBits one = RankBits::of(rank);
    return (words_[one.word] & one.bits) != 0;
  }

  void insert(std::size_t rank) {
    const RankBits one = RankBits::of(rank);
    set_word(one.word, words_[one.word] | one.bits);
  }
  void erase(std::size_t rank) {
    const RankBits one = RankBits::of(rank);
    set_word(one.word, words_[one.word] & ~one.bits);
  }
  void set_word(std::size_t index, std::uint64_t bits) {
    words_[index] = bits;
    const RankBits mark = RankBits::of(index);
    std::uint64_t& summary = words_[summary_ + mark.word];
    summary = (summary & ~mark.bits) | (mark.bits * static_cast<std::uint64_t>(bits != 0));
  }

 private:
  std::size_t summary_;  ///< Where the bitmap of words starts.
  std::vector<std::uint64_t> words_;
};

}  // namespace vigil
