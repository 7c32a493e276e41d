# shellcheck shell=bash disable=SC2154
# The stage of .ci/run that builds with the newest GCC, and with Clang on libc++ as macOS has it.

# Configures a folder of this name for a compiler and its flags, with any further options.
# The C++ standard is that of the newest ns-3.
configure_with() {
    quietly cmake -S . -B "$scratch/$1" -G Ninja -DCMAKE_CXX_COMPILER="$2" \
        -DCMAKE_CXX_FLAGS="$warnings $3" -DCMAKE_CXX_STANDARD=23 -DAOI_REQUIRE_ALL_TESTS=ON "${@:4}"
}

# Builds everything, and runs the main job.
check_newest_gcc() {
    local compiler="$scratch/conda/gcc/bin/x86_64-conda-linux-gnu-g++" triplet
    install_from_conda gcc gxx_linux-64
    "$compiler" --version | sed -n 1p
    # This compiler brings a C library of its own, but Debian's ns-3 needs Debian's.
    triplet=$(g++ -print-multiarch)
    configure_with gcc "$compiler" "--sysroot=/ -idirafter /usr/include/$triplet -B/usr/lib/$triplet" \
        -DAOI_BUILD_BENCHMARKS=ON -DCMAKE_EXE_LINKER_FLAGS="-Wl,-rpath-link,/usr/lib/$triplet"
    quietly cmake --build "$scratch/gcc" --parallel "$cores"
    "$scratch/gcc/bin/aoi" simulate --sources=examples/tables/city-1024.csv --check | grep verdict
}

# Compiles what a target of a configured folder needs, but makes no code. grep's options select.
check_syntax() {
    ninja -C "$scratch/$1" -t commands "$2" | sed -n 's/ -MD .* -c / -fsyntax-only /p' |
        grep "${@:3}" >"$scratch/commands"
    quietly xargs --arg-file="$scratch/commands" -d '\n' -n 1 -P "$cores" sh -c
}

# Debian's ns-3 is built on libstdc++, so only the library without ns-3 can be linked and tested.
check_libcxx() {
    local flags="-stdlib=libc++ -D_LIBCPP_ENABLE_CXX17_REMOVED_UNARY_BINARY_FUNCTION"
    quietly cmake -S /usr/src/googletest -B "$scratch/gtest" -G Ninja -DBUILD_GMOCK=OFF \
        -DCMAKE_CXX_COMPILER=clang++-19 -DCMAKE_CXX_FLAGS="$flags" -DCMAKE_CXX_STANDARD=23 \
        -DCMAKE_INSTALL_PREFIX="$scratch/gtest/prefix"
    quietly cmake --build "$scratch/gtest" --target install
    configure_with libcxx clang++-19 "$flags" -DAOI_SCHEDULER_ONLY=ON \
        -DCMAKE_PREFIX_PATH="$scratch/gtest/prefix"
    quietly cmake --build "$scratch/libcxx" --parallel "$cores"
    quietly ctest --test-dir "$scratch/libcxx" --parallel "$cores" --output-on-failure --no-tests=error
    grep 'tests passed' "$log"

    # File by file, as in a source tree: a missing include can hide among the files of a folder.
    configure_with libcxx-files clang++-19 "$flags" -DAOI_UNITY_BUILD=OFF
    check_syntax libcxx-files aoi-command .
    configure_with libcxx-folders clang++-19 "$flags" -DAOI_BUILD_BENCHMARKS=ON -DAOI_BUILD_FUZZER=ON
    check_syntax libcxx-folders all -vE 'aoi-(scheduler|module|command)\.dir'
}

stage_compilers() {
    install_in_turn clang-19 libc++-19-dev libc++abi-19-dev libbenchmark-dev
    check_newest_gcc
    check_libcxx
}
