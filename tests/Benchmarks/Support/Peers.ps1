# Each of these gives a peer's path. Where the peer is missing it gives nothing, and warns with the command that installs it.

function Find-Scipy {
    $PSNativeCommandUseErrorActionPreference = $false
    foreach ($python in Get-Command python3, python -CommandType Application -All -ErrorAction Ignore) {
        & $python -c 'import sys, scipy; sys.exit(tuple(map(int, scipy.__version__.split(''.'')[:2])) < (1, 9))' *> $null
        if ($LASTEXITCODE -eq 0) {
            return $python.Source
        }
    }
    Write-Warning 'SciPy 1.9 or later is skipped. Install it with: sudo apt install python3-scipy (or: pip install scipy)'
}

function Build-PagmoDriver([string] $Name, [string[]] $Flag) {
    $PSNativeCommandUseErrorActionPreference = $false
    $include = '-I/usr/include/eigen3'
    $isInstalled = (Get-Command g++ -ErrorAction Ignore) -and $(
        '#include <pagmo/algorithms/cmaes.hpp>' | g++ -std=c++17 $include -E -x c++ - *> $null
        $LASTEXITCODE -eq 0
    )
    if (-not $isInstalled) {
        Write-Warning 'pagmo is skipped. Install it with: sudo apt install g++ libpagmo-dev libeigen3-dev'
        return
    }

    $source = Get-Item -LiteralPath (Get-PeerFile "$Name.cpp")
    $output = Join-Path ([IO.Directory]::CreateDirectory((Join-Path $Checkout '.artifacts/peers'))) "$Name.bin"
    if ([IO.File]::GetLastWriteTimeUtc($output) -lt $source.LastWriteTimeUtc) {
        # -march=native would change the layout of Eigen's types from that in the installed library, which then crashes.
        g++ -std=c++17 -O3 $include @Flag $source.FullName -o $output -lpagmo -lboost_serialization -ltbb
        if ($LASTEXITCODE -ne 0) {
            throw "pagmo is installed, but $($source.Name) did not build."
        }
    }
    $output
}

function Find-PythonWith([string] $Module) {
    $PSNativeCommandUseErrorActionPreference = $false
    foreach ($python in Get-Command python3, python -CommandType Application -All -ErrorAction Ignore) {
        & $python -c "import $Module" *> $null
        if ($LASTEXITCODE -eq 0) {
            return $python.Source
        }
    }
    Write-Warning "$Module is skipped. Install it with: sudo apt install python3-$Module (or: pip install $Module)"
}

function Build-DlibDriver {
    $PSNativeCommandUseErrorActionPreference = $false
    $output = Join-Path ([IO.Directory]::CreateDirectory((Join-Path $Checkout '.artifacts/peers'))) 'dlib_search.bin'
    if (Get-Command g++ -ErrorAction Ignore) {
        g++ -std=c++17 -O1 (Get-PeerFile 'dlib_search.cpp') -o $output -ldlib -llapack -lblas *> $null
        if ($LASTEXITCODE -eq 0) {
            return $output
        }
    }
    Write-Warning 'dlib is skipped. Install it with: sudo apt install g++ libdlib-dev'
}

function Get-PeerFile([string] $Name) {
    Join-Path $Checkout 'tests/Benchmarks/Peers' $Name
}
