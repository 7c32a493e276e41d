# shellcheck shell=bash disable=SC2154
# The stage of .ci/run that uses the project from outside: installed, packaged and fetched.

# Builds test/outside in a folder of this name, with any options, and runs its programs.
build_outside() {
    local folder="$scratch/outside/$1"
    quietly cmake -S test/outside -B "$folder" -G Ninja -DCMAKE_CXX_FLAGS="$warnings" "${@:2}"
    quietly cmake --build "$folder" --parallel "$cores"
    quietly ctest --test-dir "$folder" --output-on-failure --no-tests=error
}

stage_installed() {
    install_in_turn dpkg-dev file git
    local out="$scratch/outside"
    rm -rf "$out"

    local prefix="$out/my home/.local"
    rm -f build/aoi_*.deb
    HOME="$out/my home" quietly bash -e -c "$(shown '(cmake --install|cpack) ')"
    "$prefix/bin/aoi" simulate --sources="$prefix/share/aoi/tables/plant.csv" --check
    cp -r test/outside/scenario "$out/mine"
    cp examples/aoi-uplink.cc "$out/mine/scenario.cc"
    quietly cmake -S "$out/mine" -B "$out/mine/build" -G Ninja -DCMAKE_PREFIX_PATH="$prefix"
    quietly cmake --build "$out/mine/build"
    "$out/mine/build/scenario" | grep 'verdict *agree'

    dpkg-deb --extract build/aoi_*.deb "$out/unpacked"
    "$out/unpacked/usr/bin/aoi" --version
    build_outside packaged -DCMAKE_PREFIX_PATH="$out/unpacked/usr"

    copy_project "$out/repository"
    git -C "$out/repository" init --quiet --initial-branch=main
    git -C "$out/repository" add .
    git -C "$out/repository" -c user.name=ci -c user.email= commit --quiet --message=Snapshot
    build_outside fetched -DAOI_GIT_URL="file://$out/repository"

    local without_ns3=(-DAOI_SCHEDULER_ONLY=ON -DCMAKE_DISABLE_FIND_PACKAGE_ns3=ON)
    build_outside scheduler-installed "${without_ns3[@]}" -DCMAKE_PREFIX_PATH="$prefix"
    build_outside scheduler-fetched "${without_ns3[@]}" -DAOI_GIT_URL="file://$out/repository"
    if [[ $(ldd "$out"/scheduler-*/design) == *libns3* ]]; then
        echo "The scheduler library links ns-3" >&2
        return 1
    fi
}
