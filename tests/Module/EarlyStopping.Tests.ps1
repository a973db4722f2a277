BeforeAll {
    . "$PSScriptRoot/WorkerHelpers.ps1"
    $plane = @{ Variable = @{ a = 0, 1; b = 0, 1 }; EarlyStopping = $true }
    $run = @{ Seed = 1; MaxEvaluations = 24 }
    function Get-Loss($A, $B, $Epoch) { [Math]::Abs($A - 0.3) + [Math]::Abs($B - 0.6) + (10 - $Epoch) / $Epoch }
    $training = New-GaProblem @plane { foreach ($epoch in 1..10) { Get-Loss $a $b $epoch } }
    $journal = New-ScratchPath .jsonl
    $rows = Invoke-TwinkleGa $training @run -Journal $journal
}

Describe '-EarlyStopping' {
    It 'counts a stopped trial as an evaluation, but as no failure and no answer' {
        $entries = Import-GaJournal $journal
        $stopped, $finished = $entries.Where({ $_.StoppedEarly }, 'Split')
        $stopped.Count | Should -BeGreaterThan 5
        $rows[-1].Evaluations, $rows[-1].Failures, $rows[-1].StoppedEarly | Should -Be 24, 0, $stopped.Count
        $stopped.Where({ $_.Feasible -or $_.Error -or $_.Steps -ge 10 -or -not [double]::IsNaN($_.Value) }) | Should -BeNullOrEmpty
        $finished.Steps | Sort-Object -Unique | Should -Be 10
        (Import-GaJournal $journal -Best).Value | Should -Be $rows[-1].BestValue
        $rows[-1].BestValue | Should -Be (Get-Loss $rows[-1].a $rows[-1].b 10)
    }

    It 'gives the same rows on threads and across a resume' {
        Assert-SameRow (Invoke-TwinkleGa $training @run -ThrottleLimit 3) $rows
        $broken = New-ScratchPath .jsonl
        Get-Content $journal -First 15 | Set-Content $broken
        Assert-SameRow (Invoke-TwinkleGa $training @run -Journal $broken) $rows
    }

    It 'gets past a catch, runs finally blocks, and skips the constraints' {
        $count = @{ Caught = 0; Cleaned = 0; Checked = 0 }
        $problem = New-GaProblem @plane -Maximize -Constraint { $count.Checked++; $_.Epoch -eq 10 } -Objective {
            try { 1..10 | ForEach-Object { @{ Value = -(Get-Loss $a $b $_); Epoch = $_ } } }
            catch { $count.Caught++ }
            finally { $count.Cleaned++ }
        }
        $row = Invoke-TwinkleGa $problem @run -Final
        $row.StoppedEarly | Should -BeGreaterThan 5
        $count.Caught, $count.Cleaned, $count.Checked, $row.Epoch | Should -Be 0, 24, (24 - $row.StoppedEarly), 10
    }

    It 'ends the program whose output it follows' -Skip:(-not $IsLinux) {
        $ids, $best = (New-ScratchPath), @{ Loss = 9; Calls = 0 }

        # After the first four, which all finish, the program of a trial that is clearly worse than the best would hang.
        $problem = New-GaProblem @plane {
            $loss = Get-Loss $a $b 10
            $rest = ++$best.Calls -gt 4 -and $loss -gt $best.Loss + 1e-6 ? "sleep 600 & echo `$! >> $ids;" : ''
            $best.Loss = [Math]::Min([double] $best.Loss, $loss)
            sh -c "$rest echo $loss; wait; echo $loss"
        }
        $row = Invoke-TwinkleGa $problem -MaxEvaluations 6 -Final -Seed 1 -EvaluationTimeoutSeconds 20
        $row.StoppedEarly, $row.Failures | Should -Be @(Get-Content $ids).Count, 0
        Wait-Until { -not (Get-Content $ids).Where({ Test-Running $_ }) }
    }

    It 'stops nothing with a variant of the paper, or outside a run' {
        (Invoke-TwinkleGa $training @run -Variant SGA -PopulationSize 6 -Final).StoppedEarly | Should -Be 0
        $training.Evaluate(@{ a = 1; b = 1 }).Value | Should -Be (Get-Loss 1 1 10)
    }

    It 'draws the curves in a report, and counts no failures there, also from saved rows' {
        $page = New-ScratchPath .html
        $null = Import-GaJournal $journal | Export-GaReport -Path $page
        Get-Content $page -Raw | Should -Match 'Trials step by step'
        $null = Import-GaJournal $journal | ConvertTo-Csv | ConvertFrom-Csv | Export-GaReport -Path $page -Problem $training
        Get-Content $page -Raw | Should -Match "Stopped early</dt><dd>$($rows[-1].StoppedEarly)<"
        Get-Content $page -Raw | Should -Not -Match 'Why trials failed'
    }

    It 'is part of the fingerprint' {
        $plain = New-GaProblem -Variable $plane.Variable { foreach ($epoch in 1..10) { Get-Loss $a $b $epoch } } -WarningAction Ignore
        { Invoke-TwinkleGa $plain -Journal $journal } | Should -Throw '*-EarlyStopping*'
    }

    It 'fails an evaluation with <Case>' -ForEach @(
        @{ Case = 'text'; Objective = { $a; 'done'; Start-Sleep 600 }; Says = '*in step 2*done*' }
        @{ Case = 'no output'; Objective = { $null = $a }; Says = '*no output*' }
        @{ Case = 'an error'; Objective = { $a; 1 / 0; $b }; Says = '*divide by zero*' }
        @{ Case = 'too many outputs'; Objective = { while ($true) { $a } }; Says = '*more than 10000 outputs*' }
    ) {
        { New-GaProblem @plane $Objective -WarningAction Ignore | Invoke-TwinkleGa } | Should -Throw $Says
    }

    It 'is refused with several goals, and with a delegate' {
        { New-GaProblem @plane { @{ P = $a; Q = $b } } -Goal P, Q } | Should -Throw '*-Goal*' -ErrorId 'InvalidEarlyStopping,*'
        { New-GaProblem @plane ([Func[double[], double]] { 1 }) } | Should -Throw '*script block*' -ErrorId 'InvalidEarlyStopping,*'
    }
}
