//===- DefaultModel.cpp - Embeds default.model ----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

// The assembler includes the file, since an array this long compiles slowly.
asm("/* " SWATHE_DIGEST " */\n"
    ".pushsection .rodata\n"
    ".globl SwatheDefaultModel, SwatheDefaultModelEnd\n"
    ".hidden SwatheDefaultModel, SwatheDefaultModelEnd\n"
    "SwatheDefaultModel:\n"
    ".incbin \"" SWATHE_DEFAULT_MODEL "\"\n"
    "SwatheDefaultModelEnd:\n"
    ".popsection\n");
