// ParaView 5.11 needs Expat to parse each byte as it comes. Expat 2.6, and Debian 12's security
// updates, wait for more after an unfinished token, and ParaView then reads no XML file that has
// appended data (VTK issue 19258). Preloading this library turns that waiting off.

#include <dlfcn.h>
#include <expat.h>

extern "C" __attribute__((visibility("default"))) XML_Parser XML_ParserCreate(
    const XML_Char* encoding) {
  using SetDeferral = XML_Bool (*)(XML_Parser, XML_Bool);
  XML_Parser parser = XML_ParserCreate_MM(encoding, nullptr, nullptr);
  void* setDeferral = dlsym(RTLD_DEFAULT, "XML_SetReparseDeferralEnabled");
  if (parser != nullptr && setDeferral != nullptr)
    reinterpret_cast<SetDeferral>(setDeferral)(parser, XML_FALSE);
  return parser;
}
