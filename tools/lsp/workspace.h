// The documents that the editor has open.
#pragma once

#include "tools/lsp/runner.h"

#include <map>

namespace amb::lsp {

struct Document {
  std::string text;
  std::int64_t version = 0;
  /// Of the text as it was last checked; null before that.
  SharedSnapshot current;
  bool changed = true;
  std::unique_ptr<Runner> runner;
};

class Workspace {
public:
  Workspace(Channel &channel, const Settings &settings) : channel_(channel), settings_(settings) {}

  /// Opens or changes a document. It and those that depend on it wait for `checkChanged`.
  void update(const std::string &uri, std::int64_t version, std::string_view text);
  void close(const std::string &uri);
  /// Counts the other documents that import `uri`, or may have failed to, as changed.
  void touchUsersOf(const std::string &uri);
  void checkChanged();
  /// Throws `Refusal` for a document that is not open.
  const Document &at(const std::string &uri) const;
  CompileOptions compileOptions() const;

private:
  /// An open document's text stands in for the file.
  std::string read(const std::string &path) const;

  Channel &channel_;
  Settings settings_;
  std::map<std::string, Document> documents_;
  /// Of closed documents, until their last evaluation has ended.
  std::vector<std::unique_ptr<Runner>> stopping_;
};

} // namespace amb::lsp
