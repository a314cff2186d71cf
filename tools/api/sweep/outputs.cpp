#include "tools/api/sweep/outputs.h"

#include "runtime/support/text.h"

#include <fmt/core.h>

namespace amb::sweeping {
namespace {

SweepFormat formatOf(const Output &output, std::optional<SweepFormat> asked) {
  const std::string_view name = unpackedName(output.name);
  const SweepFormat format = asked.value_or(hasExtension(name, ".csv")    ? SweepFormat::Csv
                                            : hasExtension(name, ".json") ? SweepFormat::Json
                                                                          : SweepFormat::Table);
  // A flag may overrule the name, and one line of JSON is also JSON Lines.
  if (format != SweepFormat::Json || !hasExtension(name, ".jsonl"))
    requireFittingName(output, "the results of a sweep", {".csv"});
  return format;
}

} // namespace

Outputs::Outputs(const SweepSetup &setup, const SweepResults &results,
                 const std::function<std::vector<std::string>()> &inputs) {
  if (results.plot && !hasExtension(results.plot->name, ".svg"))
    throw Error("usage", fmt::format("`--plot {}` must name an `.svg` file", results.plot->name));
  const std::array outputs{&results.output, &results.table, &results.plot};
  for (std::size_t i = 0; i < outputs.size(); ++i)
    for (std::size_t j = 0; *outputs[i] && j < i; ++j)
      if (*outputs[j])
        refuseSameFile(**outputs[j], **outputs[i]);
  if (results.output) {
    for (const std::string &input : results.output->sink ? std::vector<std::string>() : inputs())
      refuseToOverwrite(input, results.output->name);
    listings_.emplace_back(setup, *results.output, formatOf(*results.output, results.format),
                           inputs);
  }
  if (results.table)
    listings_.emplace_back(setup, *results.table, SweepFormat::Table, inputs);
  if (results.plot)
    plot_.emplace(*results.plot, inputs);
}

void Outputs::add(const SweepRow &row) {
  for (Listing &listing : listings_) {
    if (!listing.file.isStream())
      continue;
    listing.formatter.makeRoom(row);
    if (!std::exchange(listing.hasBegun, true))
      listing.file.write(listing.formatter.head());
    listing.file.write(listing.formatter.row(row));
    listing.file.flush();
  }
}

void Outputs::finish(SweepReport &report, bool wasCutOff) {
  for (Listing &listing : listings_) {
    const std::string text =
        listing.hasBegun ? listing.formatter.tail(report) : toText(report, listing.format);
    if (!wasCutOff || listing.file.isStream()) {
      listing.file.write(text);
      listing.file.commit();
    } else if (!report.rows.empty()) {
      const std::string name = freeName(listing.name, "partial");
      writeFile(name, text);
      report.remarks.push_back(
          fmt::format("note: `{}` has the {}", name, counted(report.rows.size(), "finished run")));
    }
  }
  if (plot_ && !wasCutOff) {
    plot_->write(toSvg(report));
    plot_->commit();
  }
}

} // namespace amb::sweeping
