// Writes the survey of the planners: `survey CSV SVG`.
#include "tools/api/io/files.h"
#include "tools/dev/survey/survey.h"

#include <iostream>

int main(int count, char **arguments) {
  if (count != 3) {
    std::cerr << "usage: survey CSV SVG\n";
    return 2;
  }
  try {
    const auto methods = amb::survey::surveyRounds();
    amb::writeFile(arguments[1], amb::survey::surveyCsv(methods));
    amb::writeFile(arguments[2], amb::survey::surveySvg(methods));
  } catch (const std::exception &error) {
    std::cerr << "survey: error: " << error.what() << '\n';
    return 2;
  }
}
