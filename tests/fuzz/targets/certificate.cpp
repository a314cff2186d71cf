// The reader of a proof's certificate, and the checker behind it.
#include "runtime/prove/check/certificate.h"
#include "amb/prove.h"
#include "tests/fuzz/targets.h"

namespace amb::fuzz {

void certificate(std::string_view bytes) {
  allowingRefusal([&] {
    // With its digest put right, a changed file gets as far as the checker.
    constexpr std::string_view kMember = R"("sha256":")";
    std::string sealed(bytes);
    if (const std::size_t at = sealed.find(kMember); at != std::string::npos)
      sealed.replace(at + kMember.size(), 64, proving::digestOf(bytes));
    const Proof proof =
        verifyCertificate(Input::ofBytes(sealed, "fuzz"), {.seconds = 1, .limits = smallLimits()});
    toText(proof);
    toJson(proof);
  });
}

} // namespace amb::fuzz
