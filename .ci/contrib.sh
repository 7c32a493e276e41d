# shellcheck shell=bash disable=SC2154
# The stage of .ci/run that builds the module inside Debian's ns-3 source tree, with assertions on.

# Unpacks the source package from the configured mirror, and leaves the system's apt set-up alone.
get_ns3_source() {
    local apt="$scratch/apt"
    mkdir -p "$apt/lists/partial" "$apt/cache"
    # shellcheck disable=SC2016
    apt-get indextargets --no-release-info --format 'deb-src $(REPO_URI) $(RELEASE) main' \
        'Created-By: Packages' | grep -E ' (bookworm|stable|oldstable) ' | sort -u >"$apt/sources.list"
    local options=(-o Dir::Etc::SourceList="$apt/sources.list" -o Dir::Etc::SourceParts=/dev/null
        -o Dir::State::Lists="$apt/lists" -o Dir::Cache="$apt/cache")
    quietly apt-get "${options[@]}" update
    (cd "$apt" && quietly apt-get "${options[@]}" source ns3)
}

# Whether configuring the tree fails with this advice.
expect_advice() {
    if cmake "${@:2}" >"$log" 2>&1 || ! tr -s ' \n' ' ' <"$log" | grep -qF "$1"; then
        cat "$log"
        echo "Expected the advice: $1" >&2
        return 1
    fi
}

# Configures as the manual does, but unoptimised and with any further options, and builds.
build_tree() {
    local configure
    read -ra configure <<<"$(shown '\./ns3 configure')"
    quietly "${configure[@]}" -G Ninja --build-profile=debug --enable-werror --disable-gtk "$@" \
        -- -DCMAKE_CXX_FLAGS_DEBUG=-O0
    quietly cmake --build cmake-cache --parallel "$cores"
}

stage_contrib() {
    install_in_turn dpkg-dev
    local tree="$scratch/apt/ns3-3.37/ns-3.37"
    if [[ ! -d $tree ]]; then
        get_ns3_source
    fi
    rm -rf "$tree"/contrib/aoi*
    copy_project "$tree/contrib/aoi-main"
    expect_advice "Rename contrib/aoi-main to contrib/aoi" -S "$tree" -B "$scratch/misnamed"
    expect_advice "apt-get install libboost-dev" -S . -B "$scratch/no-boost" -DAOI_BOOST_INCLUDE_DIR=/none
    mv "$tree/contrib/aoi-main" "$tree/contrib/aoi"

    (
        cd "$tree" || exit
        build_tree
        bash -e -c "$(shown '\./(test.py|ns3 run)' | sort -u)" | tee "$scratch/shown"
        [[ $(grep -cE 'PASS.* aoi$|verdict +agree' "$scratch/shown") == 3 ]]
        # The other suites use little of ns-3, and are slow without optimisation.
        for room in cell link policy queue radio tracer; do
            ./test.py --no-build -s "aoi-$room" --text=results | grep "PASS.* aoi-$room$" ||
                { cat results.txt && false; }
        done
        ./ns3 run --no-build "aoi-command simulate --preset=ms2 --nodes=4 --transmissions=9000 --runs=2" |
            grep 'verdict *agree'

        # With these modules, the tests of ns-3.37 itself are slow to build and do not link.
        build_tree --disable-tests --enable-modules='aoi;applications;internet;point-to-point;wifi;lr-wpan;sixlowpan'
        ./test.py --no-build --constrain=example | tee "$scratch/examples"
        [[ $(grep -c 'PASS.*aoi-' "$scratch/examples") == $(grep -c '^aoi-' "$root/examples/examples.txt") ]]
    )
}
