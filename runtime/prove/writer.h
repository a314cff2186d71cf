// From a certificate to its bytes.
#pragma once

#include "runtime/prove/check/certificate.h"

namespace amb::proving {

std::string writeCertificate(const Certificate &certificate);

} // namespace amb::proving
