BeforeAll {
    function New-Codec {
        New-GaVariable Codec -Choice plain, deep, wide -Default plain
        New-GaVariable Depth 1 4 -Integer -When { $Codec -eq 'deep' }
        New-GaVariable Window 20 22 -Integer -Default 21 -When { $Codec -eq 'wide' }
        New-GaVariable Long -Choice $false, $true -When { $Window -ne 20 }
    }
    $size = { 50 - 2 * $Depth - ($Codec -eq 'wide' ? $Window - 18 : 0) - ($Long ? 1 : 0) }
}

Describe 'A variable with -When' {
    It 'leaves one point where only inactive variables differ, with NoCompile <_>' -ForEach $false, $true {
        $problem = New-GaProblem $size -Variable (New-Codec) -NoCompile:$_
        $problem.Evaluator | Should -Be ($_ ? 'PowerShell' : 'Compiled')
        foreach ($run in @{ MaxEvaluations = 50 }, @{ MaxEvaluations = 5000 }, @{ Variant = 'TGA'; MaxGenerations = 50 }) {
            $row = Invoke-TwinkleGa $problem -Seed 1 -Final @run
            "$($row.StopReason) $($row.Evaluations) $($row.BestValue) $($row.Depth)" | Should -Be 'Exhausted 10 42 4'
            $row.Window, $row.Long | Should -Be $null, $null
            $row.ToHashtable().Keys | Sort-Object | Should -Be Codec, Depth
        }
    }

    It 'is left out of $PSBoundParameters' {
        $seen = [Collections.Generic.List[string]]::new()
        $problem = New-GaProblem { $seen.AddRange([string[]] $PSBoundParameters.Keys); 1 } -Variable (New-Codec)
        $null = $problem.Evaluate(@{ Codec = 'wide'; Window = 20; Depth = 3; Long = $true })
        $seen | Sort-Object | Should -Be Codec, Window
    }

    It 'reads the variables of the caller when it is declared, and a variable of the problem hides one of those' {
        $kind = New-GaVariable Kind -Choice a, b
        $levels = foreach ($name in 'a', 'b') { New-GaVariable "Level$name" 1 3 -Integer -When { $Kind -eq $name } }
        $off = New-GaVariable Off 0 1 -When { $name -eq 'neither' }
        $row = New-GaProblem { $Levela + 2 * $Levelb } -Variable (@($kind, $off) + $levels) -Maximize | Invoke-TwinkleGa -Seed 1 -Final
        "$($row.Kind) $($row.Levela) $($row.Levelb) $($row.Off) $($row.BestValue)" | Should -Be 'b  3  6'
    }

    It 'can depend on a real number, also in a study on threads' {
        $variables = (New-GaVariable Rate 0 1), (New-GaVariable Warmup 0 9 -When { "$Rate" -notlike '0.[0-4]*' })
        $problem = New-GaProblem { $Rate + $Warmup } -Variable $variables -Maximize
        $rows = Measure-GaVariant $problem -Variant Auto -Runs 2 -MaxEvaluations 20 -ThrottleLimit 2 -PerRun
        $rows.BestValue | Should -Be 10, 10
    }

    It 'refuses <Id>' -ForEach @(
        @{ Id = 'CircularCondition'; Says = "*'a' reads 'b' reads 'a'*"; First = { $b -gt 0 } }
        @{ Id = 'UnknownName'; Says = '*$bb*Did you mean $b*'; First = { $bb -gt 0 } }
    ) {
        { New-GaProblem { 1 } -Variable (New-GaVariable a 0 1 -When $First), (New-GaVariable b 0 1 -When { $a -gt 0 }) } |
            Should -Throw $Says -ErrorId "$Id,*"
    }

    It 'warns where it is never active' {
        $variables = (New-GaVariable Codec -Choice zstd, xz), (New-GaVariable Level 1 9 -When { $Codec -eq 'zsdt' })
        $null = New-GaProblem { $Level } -Variable $variables -WarningVariable warnings -WarningAction SilentlyContinue
        "$warnings" | Should -BeLike "*'Level' is never active*"
    }

    It 'makes { <Limit> } <Idle> while it is inactive, and <Busy> at 22' -ForEach @(
        @{ Limit = { $Window -ge 21 -and $Window -lt 22 }; Idle = $true; Busy = $false }
        @{ Limit = { 100 / $Window -gt 5 }; Idle = $true; Busy = $false }
        @{ Limit = { $bytes = [Math]::Pow(2, $Window); $bytes -ge 4MB }; Idle = $true; Busy = $true }
        @{ Limit = { param([int] $Window) $Window -ge 21 -and $Window -lt 22 }; Idle = $true; Busy = $false }
        @{ Limit = { $Window -in 20, 21 }; Idle = $true; Busy = $false }
        @{ Limit = { -not ($Window -lt 23 -and $Codec -ne 'deep') }; Idle = $true; Busy = $false }
        @{ Limit = { foreach ($least in 20, 21) { $Window -ge $least } }; Idle = $true; Busy = $true }
        @{ Limit = { $Window -ge 21 -and $Codec -eq 'wide' }; Idle = $false; Busy = $true }
        @{ Limit = { $null -ne $Window }; Idle = $false; Busy = $true }
        @{ Limit = { ($Codec -eq 'wide' ? $Window : 30) -le 22 }; Idle = $false; Busy = $true }
    ) {
        foreach ($interpreted in $false, $true) {
            $problem = New-GaProblem $size -Variable (New-Codec) -Constraint $Limit -NoCompile:$interpreted
            $problem.Evaluator | Should -Be ($interpreted ? 'PowerShell' : 'Compiled')
            $results = $problem.Evaluate(@{ Codec = 'plain' }), $problem.Evaluate(@{ Codec = 'wide'; Window = 22; Long = $true })
            $results.Feasible | Should -Be $Idle, $Busy
            $results[0].Constraints[0].Text | Should -Be "$Limit".Trim()
            $results[0].Constraints.Count | Should -Be $results[1].Constraints.Count
        }
    }

    It 'is $null in { <Block> }, and has its type while it is active' -ForEach @(
        @{ Block = { param([int] $Window) $null -eq $Window ? -1 : $Window }; Busy = 21; Evaluator = 'Compiled' }
        @{ Block = { param([string] $Window) $null -eq $Window ? -1 : [int] ($Window + 1) }; Busy = 211 }
        @{ Block = { param([switch] $Long, [double] $Depth) $null -eq $Long ? -1 : [int] $Long.IsPresent }; Busy = 1 }
        @{ Block = { param([int] $Window) if ($null -eq $Window) { return -1 }; $Window /= 4; $Window }; Busy = 5 }
        @{ Block = { param([string] $Window) $PSBoundParameters.ContainsKey('Window') ? $PSBoundParameters.Window.Length : -1 }; Busy = 2 }
        @{ Block = { param([int] $Window) end { $Window ?? -1 } }; Busy = 21 }
    ) {
        foreach ($options in @{}, @{ NoCompile = $true }, @{ EarlyStopping = $true }) {
            $problem = New-GaProblem $Block -Variable (New-Codec) @options
            $problem.Evaluate(@{ Codec = 'plain' }).Value | Should -Be -1
            $problem.Evaluate(@{ Codec = 'wide'; Window = 21; Long = $true }).Value | Should -Be $Busy
            if ($Evaluator -and $options.Count -eq 0) { $problem.Evaluator | Should -Be $Evaluator }
        }
    }

    It 'leaves both sides of { <_> } empty while it is inactive' -ForEach { $Window -le 21 }, { 21 -eq $Window }, { $Window -gt 20 } {
        foreach ($interpreted in $false, $true) {
            $problem = New-GaProblem $size -Variable (New-Codec) -Constraint $_ -NoCompile:$interpreted
            $limit = Invoke-TwinkleGa $problem -Seed 1 -MaxEvaluations 20 -Final | Get-GaConstraint
            $limit.Left, $limit.Right, $limit.Slack, $limit.Met, $limit.Binding | Should -Be $null, $null, $null, $true, $false
            $problem.Evaluate(@{ Codec = 'plain' }).Constraints[0].Left | Should -BeNullOrEmpty
            $problem.Evaluate(@{ Codec = 'wide'; Window = 21; Long = $true }).Constraints[0].Left | Should -Be 21
        }
    }

    It 'is kept by a journal, its importance and its report, and a changed one is another problem' {
        $problem = New-GaProblem $size -Variable (New-Codec)
        $journal = "$TestDrive/when.jsonl"
        $row = Invoke-TwinkleGa $problem -Seed 1 -MaxEvaluations 50 -Journal $journal -Final
        $best = Import-GaJournal $journal -Best
        "$($best.Depth) $($best.Window) $($best.BaselineValue) $($best.Changes)" | Should -Be '4  50 1'
        "$($row.BaselineValue) $($row.Changes)" | Should -Be '50 1'
        (Get-GaImportance $journal)[0].Name | Should -Be Codec
        Import-GaJournal $journal | Export-GaReport "$TestDrive/when.html"
        Get-Content "$TestDrive/when.html" -Raw | Should -Not -MatchExactly 'NaN'

        $saved = Import-GaJournal $journal | ConvertTo-Csv | ConvertFrom-Csv
        $saved | ForEach-Object { $problem.Evaluate($_).Value } | Should -Be $saved.Value

        $other = @(New-Codec)[0..2] + (New-GaVariable Long -Choice $false, $true -When { $Window -ne 21 })
        { Invoke-TwinkleGa (New-GaProblem $size -Variable $other) -Journal $journal } | Should -Throw "*-When of 'Long'*"
    }

    It 'is empty in a sheet, and is asked for once a changed row makes it active' {
        $problem = New-GaProblem -Variable (New-Codec)
        $journal = "$TestDrive/sheet.jsonl"
        $sheet = Request-GaTrial $problem -Journal $journal -Count 10 -Seed 1 | ConvertTo-Csv | ConvertFrom-Csv
        @($sheet | Sort-Object Codec, Depth, Window, Long -Unique).Count | Should -Be 10
        $sheet | ForEach-Object { $_.Value = 1 }
        $sheet[0].Codec = 'deep'
        { $sheet | Submit-GaTrial $problem -Journal $journal } | Should -Throw '*no Depth, which is active*'
        $sheet[0].Depth = 2
        1..2 | ForEach-Object { $sheet | Submit-GaTrial $problem -Journal $journal -WarningAction SilentlyContinue }
        @{ Depth = 3; Value = 2 } | Submit-GaTrial $problem -Journal $journal
        $rows = Import-GaJournal $journal
        "$($rows.Count) $($rows[-1].Codec) $($rows[-1].Depth)" | Should -Be '11 plain '
    }

    It 'picks the form of a fit, and has no estimate while it is inactive' {
        $data = 1..8 | ForEach-Object { [pscustomobject] @{ x = $_; y = 3 * $_ * $_ + $_ % 2 / 10 } }
        $variables = @(
            New-GaVariable Form -Choice line, square
            New-GaVariable Slope 0 50 -When { $Form -eq 'line' }
            New-GaVariable Bend 0 50 -When { $Form -eq 'square' }
        )
        $estimates = New-GaProblem -Model { $Slope * $x + $Bend * $x * $x } -Data $data -Response y -Variable $variables |
            Invoke-TwinkleGa -Seed 1 -Final | Get-GaEstimate
        $estimates[1].Note | Should -Be Inactive
        [Math]::Round($estimates[2].Value, 1) | Should -Be 3
    }
}
