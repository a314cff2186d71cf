// Hands a page to the user's browser.
#pragma once

#include <string>

namespace amb {

/// A new folder for temporary files that only this user can read. Throws `Error`.
std::string makePrivateFolder();

/// The `file:` address of a path.
std::string fileUrl(const std::string &path);

/// Starts `$BROWSER`, or the desktop's browser if there is a desktop, without waiting for it.
/// False if there is none to start.
bool openInBrowser(const std::string &url);

} // namespace amb
