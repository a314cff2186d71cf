// The scripts in the folders here. The first line of each has the lists to prove it for, and the
// second the answer, where that is not "proved".
#pragma once

#include "amb/prove.h"
#include "tests/support/folder.h"

#include <algorithm>
#include <filesystem>
#include <sstream>

namespace amb::test {

struct Sample {
  std::string path, text, answer;
  std::vector<ValueList> lists;
};

inline Sample sampleAt(const std::string &path) {
  Sample sample{path, contentsOf(path)};
  std::istringstream lines(sample.text);
  std::string first;
  std::getline(lines, first);
  std::getline(lines, sample.answer);
  sample.answer.erase(0, 3);
  std::istringstream words(first.substr(3));
  for (std::string word; words >> word;)
    sample.lists.push_back(parseEndlessList(word));
  return sample;
}

inline std::vector<Sample> samplesIn(const std::string &folder) {
  std::vector<Sample> samples;
  for (const auto &entry : std::filesystem::directory_iterator("tests/prove/" + folder))
    samples.push_back(sampleAt(entry.path()));
  std::ranges::sort(samples, {}, &Sample::path);
  return samples;
}

inline Script scriptWith(const std::string &text) {
  return Script::load(Input::ofBytes(text, "sample.amb"));
}

} // namespace amb::test
