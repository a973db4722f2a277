$manifest = (Resolve-Path "$PSScriptRoot/../../TwinkleGa.psd1").Path

# Rows as text that keeps every digit, without the one column that may differ between two runs.
filter ConvertTo-RowText {
    $_ | Select-Object -ExcludeProperty ElapsedSeconds | ConvertTo-Json -Compress -Depth 4
}

function Assert-SameRow([object[]] $Actual, [object[]] $Expected) {
    $Expected | Should -Not -BeNullOrEmpty
    ($Actual | ConvertTo-RowText) -join "`n" | Should -BeExactly (($Expected | ConvertTo-RowText) -join "`n")
}

function Wait-Until([scriptblock] $Condition) {
    $waited = [Diagnostics.Stopwatch]::StartNew()
    while (-not (& $Condition)) {
        if ($waited.Elapsed.TotalSeconds -gt 120) {
            throw "Waited in vain for {$Condition}."
        }
        Start-Sleep -Milliseconds 10
    }
}

function Get-LineCount([string] $Path) {
    (Test-Path -LiteralPath $Path) ? @(Get-Content -LiteralPath $Path).Count : 0
}

function New-ScratchPath([string] $Extension) {
    Join-Path $TestDrive "$(New-Guid)$Extension"
}

# A killed program stays in the table until its parent asks after it, and in a container nobody may.
function Test-Running([int] $Id) {
    $IsLinux ? "$(Get-Content "/proc/$Id/stat" -ErrorAction Ignore)" -match '\) [^ZX]' : [bool] (Get-Process -Id $Id -ErrorAction Ignore)
}

# One problem for each way of evaluating, by name.
function New-SampleProblem([string] $Kind) {
    $pair = @{ a = -5, 5; b = -5, 5 }
    $weight = 3
    function Get-Square($Number) { $Number * $Number }
    function Get-Weighted($Number) { $weight * (Get-Square $Number) }
    $rows = 1..6 | ForEach-Object { [pscustomobject]@{ t = $_; y = 2 * [Math]::Exp(-0.4 * $_) + 0.01 * ($_ % 3) } }
    switch ($Kind) {
        BuiltIn { Get-GaProblem PressureVessel }
        Compiled { New-GaProblem { (Get-Weighted ($a - 1)) + $b * $b } -Variable $pair -Constraint { $a + $b -ge 2 } }
        Uncompiled { New-GaProblem { (Get-Weighted ($a - 1)) + $b * $b } -Variable $pair -Constraint { $a + $b -ge 2 } -NoCompile }
        Fit { New-GaProblem -Model { $a * [Math]::Exp($b * $t) } -Variable $pair -Data $rows -Response y }
        UncompiledFit { New-GaProblem -Model { $a * [Math]::Exp($b * $t) } -Variable $pair -Data $rows -Response y -NoCompile }
        Noisy { New-GaProblem { $a * $a + [Math]::Sin(1e6 * $b) } -Variable $pair -Noisy -Maximize }
        Failing { New-GaProblem { $a -gt 2 ? [double]::NaN : $a * $b } -Variable $pair -NoCompile }
        Measured {
            $variables = (New-GaVariable size 1 40 -Integer),
                (New-GaVariable mode -Choice 'a "b"', 'ü', $true),
                (New-GaVariable gaps 0 1 -Step 0.1 -Dimension 2)
            New-GaProblem -Variable $variables -Constraint { $_.Bytes -le 30 } -Objective {
                @{
                    Value = $gaps[0] - $size * "$mode".Length
                    Bytes = [long] $size
                    Label = "$mode`n"
                    Took  = [timespan]::FromSeconds($size)
                    Parts = $gaps
                    Tags  = 'x', 'y'
                }
            }
        }
    }
}
