#!/usr/bin/env bash
# Cross-compiles the solver and the sieve for 64-bit Arm, and checks their NEON kernels under qemu.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"
need gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user
ready_build
make_scratch

compile=(aarch64-linux-gnu-gcc -std=c11 -D_GNU_SOURCE -O1 -Wall -Wextra -Werror -ffp-contract=fast
    -Iinclude -I"$COEVO_BUILD/include" -Ilib -Itests)
core=(lib/core/{arguments,context,context_options,hash,machine,memory,options,parallel,random,syntax}.c
    lib/core/{text,input/span}.c)
for kernel in NEON PORTABLE; do
    "${compile[@]}" -O2 -DKERNEL_$kernel -c lib/potts/kernels/instance.c -o "$scratch/fit_$kernel.o"
done
"${compile[@]}" -static -pthread tests/potts/plm/check_kernel.c "$scratch"/fit_*.o "${core[@]}" \
    lib/potts/{recipe,training,weights,kernels/select}.c lib/potts/plm/*.c -lm -o "$scratch/check_fit"
qemu-aarch64 "$scratch/check_fit" neon

for kernel in NEON NEON_DOT PORTABLE; do
    [[ $kernel == NEON_DOT ]] && level=armv8.2-a+dotprod || level=armv8-a
    "${compile[@]}" -O2 -ffp-contract=off -march="$level" -DKERNEL_$kernel \
        -c lib/sieve/kernels/instance.c -o "$scratch/sieve_$kernel.o"
done
"${compile[@]}" -static -pthread tests/sieve/kernels/check_kernels.c "$scratch"/sieve_*.o \
    "${core[@]}" lib/sieve/kernels/select.c -lm -o "$scratch/check_sieve"
for processor in cortex-a53 max; do # without 8-bit dot products, and with them
    qemu-aarch64 -cpu $processor "$scratch/check_sieve"
done | tee "$scratch/checked"
(($(sort -u "$scratch/checked" | wc -l) == 3)) || fail "not every kernel of the sieve was run"
