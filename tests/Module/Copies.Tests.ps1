BeforeAll {
    $root = (Resolve-Path "$PSScriptRoot/../..").Path
    $shell, $shellArguments = & "$root/src/Get-ShellCommand.ps1"

    function Copy-Module([string] $Name) {
        $folder = (New-Item (Join-Path $TestDrive $Name) -ItemType Directory).FullName
        Copy-Item "$root/TwinkleGa.psd1", "$root/module" $folder -Recurse
        Join-Path $folder TwinkleGa.psd1
    }

    function Invoke-NewShell([scriptblock] $Command, [string[]] $Arguments) {
        $script = Join-Path $TestDrive "$(New-Guid).ps1"
        Set-Content $script $Command
        & $shell $shellArguments -NoProfile -NonInteractive -File $script @Arguments
    }

    $importEach = {
        foreach ($manifest in $args) {
            try { Import-Module $manifest } catch { "$_" }
            (Invoke-TwinkleGa MultiPeak -Seed 1 -MaxEvaluations 20 -Final).Evaluations
        }
        "$($Error.Count) errors"
    }
}

Describe 'A second copy of the module in one shell' {
    It 'just works if it is the same build, whatever the letter case of its path' {
        $copy = Copy-Module same
        $otherCase = $IsWindows ? $copy.Replace('same', 'SAME') : (Copy-Module ($IsLinux ? 'SAME' : 'other'))
        Invoke-NewShell $importEach "$root/TwinkleGa.psd1", $copy, $otherCase | Should -Be 20, 20, 20, '0 errors'
    }

    It 'gets one message if it is another build, and leaves the first working' {
        $copy = Copy-Module rebuilt
        $assembly = Join-Path (Split-Path $copy) module/bin/TwinkleGa.dll
        $build = (Get-Command Invoke-TwinkleGa).ImplementingType.Module.ModuleVersionId
        $latin1 = [Text.Encoding]::Latin1
        $image = $latin1.GetString([IO.File]::ReadAllBytes($assembly)).Replace($latin1.GetString($build.ToByteArray()), 'x' * 16)
        [IO.File]::WriteAllBytes($assembly, $latin1.GetBytes($image))

        $before, $message, $after, $errors = Invoke-NewShell $importEach "$root/TwinkleGa.psd1", $copy
        $message | Should -BeLike '*another build of TwinkleGa*Start a new pwsh*rebuilt*'
        $before, $after, $errors | Should -Be 20, 20, '1 errors'
    }
}

Describe 'Constrained language' {
    It 'gets one error, which says why' {
        $command = "`$ExecutionContext.SessionState.LanguageMode = 'ConstrainedLanguage'; " +
            "try { Import-Module '$root/TwinkleGa.psd1' } catch { `$_.Exception.Message }; `$Error.Count"
        $message, $count = & $shell $shellArguments -NoProfile -NonInteractive -Command $command
        $message | Should -BeLike '*needs full language mode*'
        $count | Should -Be 1
    }
}

Describe 'Installing' {
    It 'replaces a module that is loaded, which goes on working' {
        $copy = Copy-Module installed
        $output = Invoke-NewShell -Arguments $copy, $root -Command {
            $ErrorActionPreference = 'Stop'
            $manifest, $root = $args
            Import-Module $manifest
            $folder = & "$root/src/Reset-Directory.ps1" (Split-Path $manifest)
            @(Get-ChildItem $folder -Recurse -File | Where-Object Extension -NE .replaced).Count
            Copy-Item "$root/TwinkleGa.psd1", "$root/module" $folder -Recurse -Force
            Import-Module $manifest -Force
            (Invoke-TwinkleGa MultiPeak -Seed 1 -MaxEvaluations 20 -Final).Evaluations
        }
        $output | Should -Be 0, 20
    }

    It 'changes nothing if a file cannot be replaced' -Skip:(-not $IsWindows) {
        $folder = Split-Path (Copy-Module locked)
        $before = (Get-ChildItem $folder -Recurse).FullName
        $lock = [IO.File]::OpenRead("$folder/module/bin/TwinkleGa.dll")
        try {
            { & "$root/src/Reset-Directory.ps1" $folder } | Should -Throw '*TwinkleGa.dll*nothing*was changed*'
        }
        finally {
            $lock.Dispose()
        }
        (Get-ChildItem $folder -Recurse).FullName | Should -Be $before
    }
}
