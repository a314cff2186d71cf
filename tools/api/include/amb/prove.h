// Proves a script valid for all values of its parameters, and checks the certificate of a proof.
#pragma once

#include "amb/script.h"
#include "amb/values.h"

namespace amb {

struct ProveOptions {
  /// The values to prove it for. `parseEndlessList` reads `l=2,4,...`.
  std::vector<ValueList> lists;
  Definitions definitions;
  /// When they have passed, the answer is `Unknown`.
  double seconds = 60;
  /// Whether to leave out each `expect` and `always`.
  bool roundsOnly = false;
  /// Receives the certificate, if the answer is `Proved`.
  std::optional<Output> certificate;
  /// The sizes bound the engine's runs, and not the proof.
  Limits limits;
};

enum class ProofResult : std::uint8_t { Proved, Invalid, Unknown };

/// Values for which one symbolic run stands.
struct ProofCase {
  /// `l=18,20,22,...`
  std::string values;
  std::uint64_t rounds = 0;
  /// A formula in the parameters, such as `3 * l^2 / 2`; empty if they could not be counted.
  std::string amoebots;
  /// The values at which the engine played the same rounds; none if it is too large from its first.
  std::vector<Definitions> comparedAt;
};

/// Why there is no proof.
struct ProofGap {
  std::string reason, help;
  /// The line of the script that stopped it, if one did, and the line of the library that this led
  /// to, as `file:line`.
  std::string file;
  std::uint32_t line = 0, column = 0;
  std::string within;
  /// All of it as a terminal shows it; without and with colours.
  std::string text, coloredText;
};

struct Proof {
  ProofResult result = ProofResult::Unknown;
  /// All that was asked for: `l=2,4,... k=3`.
  std::string values;
  bool roundsOnly = false;
  /// Whether this is the check of a certificate, which takes the script's meaning on trust.
  bool ofCertificate = false;
  /// What is proved symbolically, and how many other values the engine found valid.
  std::vector<ProofCase> cases;
  std::uint64_t numRuns = 0;
  /// For `Proved`: as in a case, if all values agree on it.
  std::optional<std::uint64_t> rounds;
  std::string amoebots;

  /// For `Invalid`: the least values that fail, and the engine's report on them.
  Definitions at;
  std::optional<Report> report;

  /// For `Unknown`, and for a certificate that is refused, which is `Invalid` without a report.
  std::optional<ProofGap> gap;
  /// For `Unknown`: the least values that are not covered. All before them are valid.
  Definitions open;

  bool proved() const { return result == ProofResult::Proved; }
};

/// Throws a usage `Error` for lists or definitions that the script does not take.
Proof prove(const Script &script, const ProveOptions &options);

struct CertificateOptions {
  double seconds = 600;
  Limits limits;
};

/// Whether its first bytes say so. An input that can be read only once is changed to give them
/// again.
bool isCertificate(Input &input);

/// Throws the `Error` `bad-certificate` for a file that is not in the format.
Proof verifyCertificate(const Input &certificate, const CertificateOptions &options = {});

/// On one line.
std::string toJson(const Proof &proof);
/// In whole lines. The report's failure and the gap have their own texts.
std::string toText(const Proof &proof, bool color = false);

} // namespace amb
