Describe 'A view of <_> objects, under strict mode' -ForEach live, deserialized {
    BeforeAll {
        $isLive = $_ -eq 'live'

        # The lines that have text. A job sends its output in this way, and adds these columns.
        function Show([Parameter(ValueFromPipeline)] [psobject] $InputObject, [int] $Width = 80) {
            end {
                Set-StrictMode -Version Latest
                $objects = foreach ($object in $input) {
                    if ($isLive) {
                        $object
                        continue
                    }
                    $copy = [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($object))
                    $copy | Add-Member @{ PSComputerName = 'localhost'; RunspaceId = New-Guid; PSShowComputerName = $false } -PassThru
                }
                $lines = @($objects | Out-String -Width $Width -Stream) -replace '\e\[[\d;]*m' -replace '\s+$' -match '\S'
                $lines -match 'RunspaceId|localhost|System\.' | Should -BeNullOrEmpty
                $lines
            }
        }

        $variables = @(
            New-GaVariable take 7000 8000 -Integer -Dimension 40
            New-GaVariable disk -Choice @{ Name = 'fast'; Price = 2 }, @{ Name = 'cheap'; Price = 1 }
            New-GaVariable shape -Choice @{ Sides = 3 }, @{ Sides = 4 }
            New-GaVariable Route -Permutation 'New York', Oslo, Rome
            New-GaVariable Team -Subset @{ Name = 'Al' }, @{ Name = 'Bo' } -Count 0, 1
        )
        $mixed = New-GaProblem { @{ Value = $disk.Price; Note = "two`nlines" } } -Variable $variables -Constraint { $disk.Price -le 0 }
        $guess = @{ take = 7001..7040; disk = 'cheap'; shape = @{ Sides = 4 }; Route = 'Oslo', 'New York', 'Rome'; Team = 'Bo' }
        $journal = Join-Path $TestDrive "$_.jsonl"
        $answer = $mixed | Invoke-TwinkleGa -InitialGuess $guess -MaxEvaluations 1 -Final -Journal $journal -WarningAction Ignore
        $twoGoals = New-GaProblem { @{ Cost = $x; Time = 4 / $x } } -Goal Cost, Time -Variable @{ x = 1, 4 }
    }

    It 'shows the whole answer at <_> columns, with measurements apart' -ForEach 80, 120 {
        $text = ($answer | Show -Width $_) -join ' ' -replace '\s+', ' '
        $text | Should -BeLike ("*1 1 1 False MaxEvaluations Variables: take=($(7001..7040)) disk=cheap shape=@{Sides=4} " +
            'Route=(Oslo, New York, Rome) Team=(Bo) Measurements: Note=two lines Statistics: Violation=1')
    }

    It 'gives each generation one line at <_> columns' -ForEach 80, 120 {
        $lines = Invoke-TwinkleGa WeldedBeam -Variant TGA -Seed 1 -MaxGenerations 4 | Show -Width $_
        $lines[1] | Should -Match '^Generation +Evaluations +BestValue +Feasible +StopReason +Variables$'
        $lines[3..5] -match '^ +[1-3] .* WeldThickness=0' | Should -HaveCount 3
        $lines[6] | Should -Match '^ +4 .* MaxGenerations$'
        $lines[7..$lines.Count] -replace '^.{14}(\w+)=[\d.]+$', '$1' | Should -Be (Get-GaProblem WeldedBeam).Variables.Name
    }

    It 'rounds no digit before the point, and none of a typed number' {
        $problem = New-GaProblem { 0 } -Variable @{ a = 0, 2e9; b = 0, 2e9; c = 0, 2e9 }
        $row = $problem | Invoke-TwinkleGa -InitialGuess @{ a = 1700000800.1234; b = 1234.5678; c = 1 / 3 } -MaxEvaluations 1 -Final
        "$($row | Show)" | Should -Match 'a=1700000800 +b=1234\.5678 +c=0\.333333$'
    }

    It 'shows a fit, with its statistics, estimates and predictions' {
        $fit = New-GaProblem -Model { $a * $t } -Data @{ t = 1; y = 1 }, @{ t = 1; y = 3 } -Response y -Variable @{ a = 0, 9 } |
            Invoke-TwinkleGa -Seed 1 -Final -WarningAction Ignore
        "$($fit | Show)" | Should -Match 'Variables: +a=2 Statistics: +Rmse=1 +RSquared='
        ($fit | Get-GaEstimate | Show)[2] | Should -Match '^a +2 +1 '
        ($fit | Get-GaPrediction -Data @{ t = 5 } | Show)[2] | Should -Match '^ +10 .* t = 5$'
    }

    It 'shows the standard error of a noisy answer' {
        $noisy = New-GaProblem { $x + (Get-Random -Maximum 1.0) } -Variable @{ x = 0, 1 } -Noisy
        ($noisy | Invoke-TwinkleGa -MaxEvaluations 12 -Final | Show)[-1] | Should -Match '^Statistics: +StandardError=\d'
    }

    It 'shows a front, and the goals of a last generation' {
        $front = $twoGoals | Invoke-TwinkleGa -Seed 1 -MaxEvaluations 100 -Final -MaxFrontSize 3 | Show
        $front[3..$front.Count] -match '^(Recommended)? +Cost=\S+ Time=\S+ x=\S+$' | Should -HaveCount 3
        $last = @($twoGoals | Invoke-TwinkleGa -Seed 1 -MaxEvaluations 100)[-1] | Show
        "$last" | Should -Match 'Goals: +Cost=\S+ +Time=\S+ Variables: +x=\S+ Statistics: +FrontSize=\d+ +Hypervolume='
    }

    It 'shows trials and a journal without breaking a number' {
        $trial = Request-GaTrial $mixed -Journal $journal
        ($trial | Show) -join ' ' -replace '\s+', ' ' | Should -BeLike "* Value take=($($trial.take)) disk=*"
        (Import-GaJournal $journal | Show) -join ' ' -replace '\s+', ' ' | Should -BeLike "* 1 1 False take=($(7001..7040)) disk=cheap *"
    }

    It 'says what each variable can be' {
        $lines = $variables + (New-GaVariable rate 1e-3 1 -LogScale) + (New-GaVariable any) | Show
        $lines[2..$lines.Count] -replace '^.{43}' | Should -Be @(
            '40 whole numbers', 'one of fast, cheap', 'one of @{Sides=3}, @{Sides=4}', 'an order of New York, Oslo, Rome'
            '0 to 1 of Al, Bo', 'a number on a log scale', 'a number')
        ($mixed | Show -Width 120)[2] | Should -Match 'take(\[40\])?, disk, shape, Route, Team$'
    }

    It 'keeps an evaluation a table' {
        $lines = $mixed.Evaluate($guess) | Show
        $lines[0] | Should -Match 'Value +Feasible +Violation +Constraints$'
        $lines[2] | Should -Match '1 False +1 \$disk.Price -le 0: broken$'
        ($twoGoals.Evaluate(@{ x = 1 }) | Show) -match 'Cost=1|Time=4' | Should -HaveCount 2
    }

    It 'shows the verdicts of a study' {
        $lines = Measure-GaVariant MultiPeak -Variant SGA, TGA -Runs 3 -Seed 1 -MaxEvaluations 50 | Show
        $lines[1] | Should -Match '^Variant +Rank +Verdict .* Median$'
        $lines[3] | Should -Match '^SGA +\d Baseline '
    }
}

Describe 'The answer of a live row' {
    It 'has the digits that a narrow range needs' {
        $problem = New-GaProblem { 0 } -Variable @{ f = 1000, 1000.01 }
        $row = $problem | Invoke-TwinkleGa -InitialGuess @{ f = 1000 + 1 / 300 } -MaxEvaluations 1 -Final
        $row | Out-String | Should -Match 'f=1000\.00333'
    }
}
