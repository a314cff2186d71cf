# Writes OUTPUT, a C++ file that holds the text of FILES. See amb_embed in Toolchain.cmake.

set(entries "")
foreach(file IN LISTS FILES)
  file(READ ${file} text)
  file(RELATIVE_PATH path ${ROOT} ${file})
  string(APPEND entries "      {\"${path}\", R\"amb_embedded(${text})amb_embedded\"},\n")
endforeach()
file(WRITE ${OUTPUT} "#include \"runtime/support/embedded.h\"
namespace amb {
std::span<const EmbeddedFile> ${FUNCTION}() {
  static const EmbeddedFile files[] = {
${entries}  };
  return files;
}
} // namespace amb
")
