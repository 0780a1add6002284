/* Rust's standard library needs this function of Windows 10, which Wine 8 lacks. */

#include <windows.h>

BOOLEAN WINAPI SystemFunction036(PVOID data, ULONG size);

__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE data, SIZE_T size) {
  return size <= MAXDWORD && SystemFunction036(data, (ULONG)size);
}
