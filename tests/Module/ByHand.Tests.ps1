BeforeAll {
    . "$PSScriptRoot/WorkerHelpers.ps1"

    $ranges = [ordered]@{ Water = 60, 85; Hours = 2, 18 }
    $bread = New-GaProblem -Maximize -Variable $ranges

    filter Complete-Bread {
        $_.Value = 10 - [Math]::Pow(($_.Water - 72) / 10, 2) - [Math]::Pow(($_.Hours - 12) / 5, 2)
        $_
    }
}

Describe 'Trials by hand' {
    BeforeEach {
        $at = @{ Journal = New-ScratchPath .jsonl }
    }

    It 'have a number, the variables, and an empty column for each thing to fill in' {
        $problem = New-GaProblem -Variable $ranges -Goal Cost, Time -Constraint { $_.Height -ge 9 -and $_.Cost -le $Water }
        $trials = Request-GaTrial $problem @at -Count 3
        $trials[0].PSObject.TypeNames[0] | Should -Be TwinkleGa.Trial
        $trials[0].PSObject.Properties.Name | Should -Be Evaluation, Water, Hours, Cost, Time, Height
        $trials.Evaluation | Should -Be 1, 2, 3
        $trials[0] | Out-String -Width 80 | Should -Match '1 Cost, Time, Height +Water=\d'
    }

    It 'stay open until their results come, in any order' {
        $trials = Request-GaTrial $bread @at -Count 4
        Submit-GaTrial $bread @at -Evaluation 3 -Value 7
        Submit-GaTrial $bread @at -Evaluation 1 -Failed
        Assert-SameRow (Request-GaTrial $bread @at -Pending) $trials[1, 3]
        (Import-GaJournal $at.Journal).ForEach({ "$($_.Evaluation) $($_.Value)" }) | Should -Be '3 7', '1 NaN'
        (Request-GaTrial $bread @at).Evaluation | Should -Be 5
    }

    It 'differ from all open ones, until none is left' {
        $small = New-GaProblem -Variable (New-GaVariable n 1 3 -Integer), (New-GaVariable flour -Choice wheat, rye)
        $trials = 1..4 | ForEach-Object { Request-GaTrial $small @at -Count 2 -WarningVariable said -WarningAction SilentlyContinue }
        @($trials | Group-Object n, flour).Count | Should -Be 6
        $trials.Count | Should -Be 6
        "$said" | Should -BeLike 'New trials: 0 of 2*'
    }

    It 'repeat with a seed, which the journal remembers' {
        $first, $second = foreach ($path in (New-ScratchPath), (New-ScratchPath)) {
            Request-GaTrial $bread -Journal $path -Count 3 -Seed 7 | Complete-Bread | Submit-GaTrial $bread -Journal $path
            , (Request-GaTrial $bread -Journal $path -Count 2)
        }
        Assert-SameRow $first $second
    }

    It 'keep to the planned total until it is raised' {
        $null = Request-GaTrial $bread @at -Count 2 -MaxEvaluations 3
        @(Request-GaTrial $bread @at -Count 2 -WarningVariable said -WarningAction SilentlyContinue).Count | Should -Be 1
        "$said" | Should -BeLike '*planned total of 3*'
        (Request-GaTrial $bread @at -MaxEvaluations 4).Evaluation | Should -Be 4
    }

    It 'come near the best point' {
        foreach ($round in 1..10) {
            Request-GaTrial $bread @at -Count 4 -Seed 1 -MaxEvaluations 40 | Complete-Bread | Submit-GaTrial $bread @at
        }
        $best = Import-GaJournal $at.Journal -Best
        $best.Value | Should -BeGreaterThan 9.9
        Assert-SameRow $best (Import-GaJournal $at.Journal | Sort-Object { -$_.Value }, Evaluation -Top 1)
    }

    It 'take the same result twice, and refuse a different one' {
        $null = Request-GaTrial $bread @at
        1, 2 | ForEach-Object { Submit-GaTrial $bread @at -Evaluation 1 -Value 7 }
        { Submit-GaTrial $bread @at -Evaluation 1 -Value 8 } | Should -Throw '*Value = 8*Value = 7*' -ErrorId 'ResultConflict,*'
        (Import-GaJournal $at.Journal).Value | Should -Be 7
    }

    It 'store nothing when a row has <Row.Keys>: <Id>' -ForEach @(
        @{ Row = @{ Evaluation = 9; Value = 1 }; Id = 'UnknownTrial' }
        @{ Row = @{ Evaluation = 1.5; Value = 1 }; Id = 'UnknownTrial' }
        @{ Row = @{ Evaluation = 2; Value = 'good' }; Id = 'NotANumber' }
        @{ Row = @{ Evaluation = 2; Value = 1; Water = 'lots' }; Id = 'NotANumber' }
        @{ Row = @{ Evaluation = 1; Value = 2 }; Id = 'ResultConflict' }
        @{ Row = @{ Water = 70; Value = 1 }; Id = 'PointIncomplete' }
    ) {
        $null = Request-GaTrial $bread @at -Count 2
        $before = Get-Content $at.Journal
        { @{ Evaluation = 1; Value = 5 }, $Row | Submit-GaTrial $bread @at } | Should -Throw 'Row 2 *' -ErrorId "$Id,*"
        Get-Content $at.Journal | Should -BeExactly $before
    }

    It 'create no journal under -WhatIf' {
        @{ Water = 70; Hours = 3; Value = 1 } | Submit-GaTrial $bread @at -WhatIf
        $at.Journal | Should -Not -Exist
    }

    It 'are judged by their constraints' {
        $problem = New-GaProblem -Maximize -Variable $ranges -Constraint { $_.Height -ge 9 }, { $_.Risen }
        $null = Request-GaTrial $problem @at -Count 4
        ConvertFrom-Csv 'Evaluation,Value,Height,Risen', '1,9,8,TRUE', '2,5,"10,5",TRUE', '3,8,11,FALSE' | Submit-GaTrial $problem @at
        (Import-GaJournal $at.Journal).Feasible | Should -Be $false, $true, $false
        (Import-GaJournal $at.Journal -Best).Height | Should -Be 10.5
        { Submit-GaTrial $problem @at -Evaluation 4 -Value 3 } | Should -Throw '*Height*' -ErrorId 'ResultIncomplete,*'
        { Submit-GaTrial $problem @at -Evaluation 4 -Value @{ Value = 3; Height = 'tall'; Risen = $true } } | Should -Throw '*tall*'
    }

    It 'keep an experiment that <Case>, but never answer with it' -ForEach @(
        @{ Case = 'is out of range'; Water = 95 }
        @{ Case = 'breaks a precondition'; Water = 84 }
    ) {
        $problem = New-GaProblem -Maximize -Variable $ranges -Precondition { $Water + $Hours -le 86 }
        $rows = @{ Water = $Water; Hours = 3; Value = 9 }, @{ Water = 70; Hours = 3; Value = 5 }
        $rows | Submit-GaTrial $problem @at -WarningVariable said -WarningAction SilentlyContinue
        $rows | Submit-GaTrial $problem @at
        "$said" | Should -BeLike '*Evaluation 1.*'
        (Import-GaJournal $at.Journal).Water | Should -Be $Water, 70
        (Import-GaJournal $at.Journal -Best).Water | Should -Be 70
    }

    It 'give the front of several goals' {
        $problem = New-GaProblem -Variable $ranges -Goal ([ordered]@{ Cost = 'Minimize'; Taste = 'Maximize' })
        $null = Request-GaTrial $problem @at -Count 5
        ConvertFrom-Csv 'Evaluation,Cost,Taste', '1,3,8', '2,1,2', '3,4,7', '4,2,7', '5,failed,' | Submit-GaTrial $problem @at
        $front = Import-GaJournal $at.Journal -Best
        $front.Evaluation | Should -Be 2, 4, 1
        $front.Recommended | Should -Be $false, $true, $false
    }

    It 'give an estimate under noise, not the luckiest value' {
        $noisy = New-GaProblem -Maximize -Variable $ranges -Noisy
        $random = [Random]::new(1)
        foreach ($round in 1..8) {
            Request-GaTrial $noisy @at -Count 5 -Seed 1 -MaxEvaluations 40 | Complete-Bread |
                ForEach-Object { $_.Value += $random.NextDouble() - 0.5; $_ } | Submit-GaTrial $noisy @at
        }
        $best = Import-GaJournal $at.Journal -Best
        $best.Value | Should -BeLessThan (Import-GaJournal $at.Journal | Measure-Object Value -Maximum).Maximum
        $best.StandardError | Should -BeGreaterThan 0
    }
}

Describe 'Invoke-TwinkleGa and trials by hand on one journal' {
    BeforeAll {
        $bowl = New-GaProblem { $Water + $Hours } -Variable $ranges
    }

    BeforeEach {
        $at = @{ Journal = New-ScratchPath .jsonl }
    }

    It 'count the same results and never share a number: <_>' -ForEach Auto, TGA {
        $null = Invoke-TwinkleGa $bowl @at -Variant $_ -MaxEvaluations 10
        $open = Request-GaTrial $bowl @at -Count 3
        @{ Evaluation = 12; Value = 200 }, @{ Water = 70; Hours = 3; Value = 1 } | Submit-GaTrial $bowl @at
        $last = Invoke-TwinkleGa $bowl @at -Variant $_ -MaxEvaluations 20 -Final
        $last.BestValue | Should -Be 1
        (Import-GaJournal $at.Journal).Evaluation | Sort-Object | Should -Be (1..22 -ne 11 -ne 13)
        Assert-SameRow (Request-GaTrial $bowl @at -Pending) $open[0, 2]
        Assert-SameRow (Invoke-TwinkleGa $bowl @at -Variant $_ -MaxEvaluations 20 -Final) $last
        @(Import-GaJournal $at.Journal).Count | Should -Be 20
    }

    It 'say how to carry results over to a changed problem, and that works' {
        $null = Invoke-TwinkleGa $bowl @at -MaxEvaluations 10
        $problem = New-GaProblem { $Water + $Hours } -Variable ([ordered]@{ Water = 50, 90; Hours = 2, 18 })
        $refusal = { Request-GaTrial $problem @at } | Should -Throw -ErrorId 'JournalOfAnotherProblem,*' -PassThru
        $carried = New-ScratchPath .jsonl
        $advice = $refusal.Exception.Message -replace '^.*carry them over with: ' -replace 'new\.jsonl$', '$carried'
        1, 2 | ForEach-Object { & ([scriptblock]::Create($advice)) }
        Assert-SameRow (Import-GaJournal $carried) (Import-GaJournal $at.Journal)
    }

    It 'do not wait for each other within one pipeline' {
        { Invoke-TwinkleGa $bowl @at -MaxEvaluations 50 | ForEach-Object { Request-GaTrial $bowl @at } } |
            Should -Throw -ErrorId 'JournalInUse,*'
    }
}
