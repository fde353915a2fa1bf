#!/usr/bin/env bash
# Cross-compiles the solver for 64-bit Arm, and checks its NEON kernel under qemu.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"
need gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user
ready_build
make_scratch

compile=(aarch64-linux-gnu-gcc -std=c11 -D_GNU_SOURCE -O1 -Wall -Wextra -Werror -ffp-contract=fast
    -Iinclude -I"$COEVO_BUILD/include" -Ilib -Itests)
for kernel in NEON PORTABLE; do
    "${compile[@]}" -O2 -DKERNEL_$kernel -c lib/potts/kernels/instance.c -o "$scratch/$kernel.o"
done
"${compile[@]}" -static -pthread tests/potts/plm/check_kernel.c "$scratch"/*.o \
    lib/core/{context,hash,machine,memory,options,parallel,random,text}.c \
    lib/potts/{recipe,training,weights,kernels/select}.c lib/potts/plm/*.c -lm -o "$scratch/check_kernel"
qemu-aarch64 "$scratch/check_kernel" neon
