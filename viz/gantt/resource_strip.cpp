#include "viz/escaping/markup.hpp"
#include "viz/gantt/rows.hpp"

namespace vigil {
namespace {

/// From the most telling to the shortest.
std::vector<std::string> span_labels(const Plan& plan, ResourceUse use, const ResourceSpan& span,
                                     bool shared_lane) {
  const PlannedResource& resource = plan.resources[span.resource];
  std::vector<std::string> labels{use_phrase(use, resource), resource.name};
  if (shared_lane) labels.insert(labels.begin(), plan.task(span.task).name + ' ' + labels.front());
  return labels;
}

double span_label_width(const std::string& label) {
  return text_width(label, chart_style::resource_font_size) + 2 * chart_style::resource_label_gap;
}

/// Draws the first label that fits on the bar, if any does.
bool label_on_bar(ChartDrawing& drawing, ResourceUse use, const Spot& bar,
                  const std::vector<std::string>& labels) {
  using namespace chart_style;
  const bool hatched = use == ResourceUse::wait;
  // Some hatching must show on both sides.
  const double room = bar.right - bar.left - (hatched ? 2 * hatch_spacing : 0);
  const auto label = std::ranges::find_if(
      labels, [room](const std::string& each) { return span_label_width(each) <= room; });
  if (label == labels.end()) return false;
  const Point centre{(bar.left + bar.right) / 2, bar.middle()};
  if (hatched) {
    const double width = span_label_width(*label);
    const double height = std::min(resource_font_size + 1, bar.height() - 2);
    drawing.fill(Path{}.box({centre.x - width / 2, centre.y - height / 2}, width, height),
                 ink::paper);
  }
  drawing.text(centre, *label,
               {resource_font_size, hatched ? ink::text : ink::paper, Anchor::middle});
  return true;
}

/// Draws the first label that takes at most half of the gap, so that it is plain whose it is.
bool label_after_bar(ChartDrawing& drawing, const Spot& bar, double gap,
                     const std::vector<std::string>& labels) {
  const auto label = std::ranges::find_if(
      labels, [gap](const std::string& each) { return 2 * span_label_width(each) <= gap; });
  if (label == labels.end()) return false;
  drawing.text({bar.right + chart_style::resource_label_gap, bar.middle()}, *label,
               {chart_style::resource_font_size});
  return true;
}

}  // namespace

void draw_resource_strip(ChartDrawing& drawing, const ResourceStrip& strip, const ChartPanel& panel,
                         std::size_t lane, const Plan& plan) {
  const bool dense = panel.content(lane).is_dense();
  std::vector<ResourceSpan> spans;
  std::vector<Spot> bars;
  for (const ResourceSpan& span : strip.spans) {
    const Spot bar = strip.row.spot({span.start, span.end});
    if (dense && bar.right - bar.left < chart_style::least_edged_width) continue;
    spans.push_back(span);
    bars.push_back(bar);
  }
  drawing.put(strip.use == ResourceUse::hold ? Symbol::hold : Symbol::wait, bars);

  const bool shared = panel.lanes()[lane].tasks.size() > 1;
  std::string last_said;
  for (std::size_t i = 0; i < bars.size(); ++i) {
    const std::vector<std::string> labels = span_labels(plan, strip.use, spans[i], shared);
    const double next = i + 1 < bars.size() ? bars[i + 1].left : strip.row.area.right;
    Spot bar = bars[i];
    bar.right = std::min(bar.right, next);
    // A series of thin holds that are alike is named once.
    const bool is_news = strip.use == ResourceUse::hold && labels.front() != last_said;
    if (label_on_bar(drawing, strip.use, bar, labels) ||
        (is_news && label_after_bar(drawing, bar, next - bar.right, labels)))
      last_said = labels.front();
  }
}

}  // namespace vigil
