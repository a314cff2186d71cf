#include "tools/cli/process.h"

int main(int count, char **words) { return amb::runProcess(count, words); }
