#include "sim/engines/native/accelerator/calendar.hpp"

#include <algorithm>
#include <numeric>
#include <span>

namespace vigil::native {
namespace {

/// A page holds enough arrivals to make a visit to every series cheap, yet stays in the cache.
constexpr double least_page_arrivals = 512;
constexpr double page_arrivals_per_series = 8;
constexpr std::size_t buckets_per_arrival = 4;
/// Beyond this, the arrivals are bunched and insertion sort would take quadratic time.
constexpr std::size_t most_moves_per_arrival = 8;

}  // namespace

void Calendar::add(std::size_t slot, Instant first, Duration period) {
  const ReadyBits slots = ReadyBits::of(slot);
  if (!series_.empty()) {
    Series& last = series_.back();
    if (last.next.at == first && last.period == period && last.next.slots.word == slots.word) {
      last.next.slots.bits |= slots.bits;
      return;
    }
  }
  series_.push_back({{first, slots}, period});
}

void Calendar::open(Instant horizon) {
  horizon_ = horizon;
  std::erase_if(series_, [horizon](const Series& series) { return series.next.at >= horizon; });
  page_length_ = horizon.since_start();
  double rate = 0;  // It only sizes the pages.
  for (const Series& series : series_) rate += ratio(1_ticks, series.period);
  const double wanted =
      std::max(least_page_arrivals, page_arrivals_per_series * static_cast<double>(series_.size()));
  if (rate * static_cast<double>(page_length_.ticks()) > wanted) {
    page_length_ = std::min(page_length_, Duration{static_cast<std::int64_t>(wanted / rate)});
  }

  std::size_t capacity = 0;
  for (const Series& series : series_) capacity += ceil_div(page_length_, series.period);
  page_.resize(capacity + 1, {end_of_time});
  if (capacity > 0) {
    const auto last_tick = static_cast<std::uint64_t>(page_length_.ticks() - 1);
    while ((last_tick >> bucket_shift_) >= buckets_per_arrival * capacity) ++bucket_shift_;
    buckets_.resize((last_tick >> bucket_shift_) + 1);
    unsorted_.resize(capacity);
  }
  turn_page();
}

void Calendar::turn_page() {
  Instant start = end_of_time;
  for (const Series& series : series_) start = std::min(start, series.next.at);
  next_ = count_ = 0;
  if (start < horizon_) {
    list_arrivals({start, std::min(horizon_, start + page_length_)});
    sort_into_buckets(start);
    if (bucket_shift_ > 0) sort_within_buckets();
  }
  page_[count_].at = end_of_time;
}

void Calendar::list_arrivals(Interval page) {
  std::fill(buckets_.begin(), buckets_.end(), 0);
  const unsigned shift = bucket_shift_;
  Arrival* out = unsorted_.data();
  for (Series& series : series_) {
    Arrival arrival = series.next;
    for (const Duration period = series.period; arrival.at < page.end; arrival.at += period) {
      *out++ = arrival;
      ++buckets_[(arrival.at - page.start).ticks() >> shift];
    }
    series.next.at = arrival.at;
  }
  count_ = out - unsorted_.data();
}

void Calendar::sort_into_buckets(Instant start) {
  std::exclusive_scan(buckets_.begin(), buckets_.end(), buckets_.begin(), std::uint32_t{0});
  const unsigned shift = bucket_shift_;
  for (const Arrival& arrival : std::span{unsorted_}.first(count_)) {
    page_[buckets_[(arrival.at - start).ticks() >> shift]++] = arrival;
  }
}

void Calendar::sort_within_buckets() {
  const std::size_t count = count_;
  std::size_t moves = 0;
  for (std::size_t i = 1; i < count; ++i) {
    if (page_[i - 1].at <= page_[i].at) continue;
    const Arrival moved = page_[i];
    std::size_t place = i;
    for (; place > 0 && moved.at < page_[place - 1].at; --place) page_[place] = page_[place - 1];
    page_[place] = moved;
    moves += i - place;
    if (moves > most_moves_per_arrival * count) {
      std::stable_sort(page_.begin(), page_.begin() + static_cast<std::ptrdiff_t>(count),
                       [](const Arrival& a, const Arrival& b) { return a.at < b.at; });
      return;
    }
  }
}

}  // namespace vigil::native
