BeforeAll {
    $root = (Resolve-Path "$PSScriptRoot/../..").Path

    # A shell whose home, and so whose module path and repositories, are its own.
    function Invoke-AsNewUser([string] $Name, [scriptblock] $Command, [object[]] $Arguments) {
        $folder = (New-Item -ItemType Directory (Join-Path $TestDrive $Name) -Force).FullName
        $saved = $env:HOME, $env:XDG_DATA_HOME, $env:DOTNET_CLI_HOME, $env:PSModulePath
        try {
            $env:DOTNET_CLI_HOME ??= $env:HOME
            $env:HOME, $env:XDG_DATA_HOME, $env:PSModulePath = $folder, (New-Item -ItemType Directory "$folder/.local/share" -Force).FullName, $null
            pwsh -NoProfile -NonInteractive -Command $Command -args $Arguments
        }
        finally {
            $env:HOME, $env:XDG_DATA_HOME, $env:DOTNET_CLI_HOME, $env:PSModulePath = $saved
        }
    }
}

# Windows keeps the user's module path in Documents, which a test cannot redirect.
Describe 'After the checkout is deleted' -Skip:$IsWindows {
    BeforeAll {
        $checkout = New-Item -ItemType Directory "$TestDrive/checkout"
        Get-ChildItem $root -Force -Exclude .git, .artifacts | Copy-Item -Destination $checkout -Recurse
        Remove-Item "$checkout/module/bin" -Recurse
        $null = Invoke-AsNewUser installer { & $args[0] Pack, Install } "$checkout/build.ps1"
        $repository = Move-Item "$checkout/.artifacts/package" "$TestDrive/repository" -PassThru
        Remove-Item $checkout -Recurse -Force
        $use = {
            (Invoke-TwinkleGa WeldedBeam -MaxEvaluations 100 -Final).Evaluations
            @((Get-Help Invoke-TwinkleGa).examples.example).Count -ge 2
            (Get-ChildItem (Get-Module TwinkleGa).ModuleBase -Recurse -Filter *.txt | Sort-Object Name).Name
        }
        $expected = 100, $true, 'about_TwinkleGa.help.txt', 'LICENSE.txt', 'THIRD-PARTY-NOTICES.txt'
    }

    It 'the installed module loads by itself' {
        Invoke-AsNewUser installer $use 0 | Should -Be $expected
    }

    It 'the package installs with Install-PSResource' {
        Invoke-AsNewUser customer {
            Register-PSResourceRepository Local $args[0] -Trusted
            Install-PSResource TwinkleGa -Repository Local -Quiet
        } $repository.FullName
        Invoke-AsNewUser customer $use 0 | Should -Be $expected
    }
}

Describe 'PowerShell 7.4' {
    It 'loads the module and solves a problem' {
        $shell = & "$root/tests/PowerShell74/Build-Shell.ps1"
        $script = {
            Import-Module $args[0]
            "$($PSVersionTable.PSVersion.Major).$($PSVersionTable.PSVersion.Minor)"
            $row = New-GaProblem { ($x - 2) * ($x - 2) } -Variable @{ x = 0, 9 } -Constraint { $x -ge 3 } | Invoke-TwinkleGa -Seed 1 -Final
            [Math]::Round($row.x, 3)
            (Measure-GaVariant MultiPeak -Variant TGA -Runs 3).Runs
        }
        & $shell -NoProfile -NonInteractive -Command "& { $script } '$root/TwinkleGa.psd1'" | Should -Be '7.4', '3', '3'
    }
}
