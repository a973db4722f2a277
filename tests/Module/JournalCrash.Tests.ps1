BeforeAll {
    . "$PSScriptRoot/WorkerHelpers.ps1"
}

Describe 'A run that is killed again and again' {
    # TWINKLEGA_KILLS asks for a longer trial.
    It 'ends in the rows of an unbroken one, and repeats only calls in flight: <Variant> on <Threads> threads' -ForEach @(
        @{ Variant = 'Auto'; Threads = 1 }
        @{ Variant = 'TGA'; Threads = 4 }
    ) {
        $kills = [int] ($env:TWINKLEGA_KILLS ?? 5)
        $budget, $journal, $calls, $script = (60 * $kills), (New-ScratchPath .jsonl), (New-Item -ItemType Directory (New-ScratchPath)), (New-ScratchPath .ps1)
        Set-Content $script {
            param($Manifest, $Calls, $Journal, $Variant, $Threads, $Budget)
            Import-Module $Manifest
            New-GaProblem -Dimension 4 -LowerBound -5 -UpperBound 5 -Constraint { $_.Sum -ge 1 } -Objective {
                [IO.File]::WriteAllText("$Calls/$([guid]::NewGuid())", '')
                [Threading.Thread]::Sleep([int] $env:PAUSE)
                @{ Value = $x[0] * $x[0] + [Math]::Abs($x[1]) + [Math]::Sin(5 * $x[2]) * $x[3]; Sum = $x[0] + $x[1] }
            } | Invoke-TwinkleGa -Variant $Variant -MaxEvaluations $Budget -ThrottleLimit $Threads -Journal $Journal
        }

        $random = [Random]::new($Threads)
        foreach ($kill in 1..$kills) {
            $due = (Get-LineCount $journal) + $random.Next(2, 30)
            $process = Start-Process pwsh -PassThru -RedirectStandardOutput (New-ScratchPath) -Environment @{ PAUSE = 10 * $Threads } -ArgumentList (
                '-NoProfile', '-File', $script, $manifest, $calls, $journal, $Variant, $Threads, $budget).ForEach({ "`"$_`"" })
            try {
                Wait-Until { $process.HasExited -or (Get-LineCount $journal) -ge $due }
                if ($kill -eq 1) {
                    { Invoke-TwinkleGa Sine -Journal $journal } | Should -Throw -ErrorId 'JournalInUse,*'
                }
                Start-Sleep -Milliseconds $random.Next(30)
            }
            finally {
                $process.Kill()
                $process.WaitForExit()
            }
        }

        Get-LineCount $journal | Should -BeLessThan $budget
        $resumed = & $script $manifest $calls.FullName $journal $Variant $Threads $budget
        @(Get-ChildItem $calls).Count - $budget | Should -BeIn (0..($kills * $Threads))

        # A header alone holds the seed that was drawn.
        $fresh = New-ScratchPath .jsonl
        Get-Content $journal -First 1 | Set-Content $fresh
        Assert-SameRow $resumed (& $script $manifest $calls.FullName $fresh $Variant 1 $budget)
    }
}

Describe 'A journal that cannot grow' {
    It 'is a clear error, and resumes once there is room' -Skip:$IsWindows {
        $journal = New-ScratchPath .jsonl
        $command = "Import-Module '$manifest'; try { Invoke-TwinkleGa Sphere2 -Seed 1 -MaxEvaluations 900 -Journal '$journal' -Final } catch { `$_.FullyQualifiedErrorId }"

        # A limit on the size of files needs no privilege, as a small disk would. .NET's code pages count as a file unless told otherwise.
        $output = sh -c 'trap "" XFSZ; ulimit -f 40; DOTNET_EnableWriteXorExecute=0 exec pwsh -NoProfile -Command "$0"' $command
        "$output" | Should -BeLike '*The best so far is*JournalUnwritable,*'
        Get-LineCount $journal | Should -BeGreaterThan 50
        Assert-SameRow (Invoke-TwinkleGa Sphere2 -MaxEvaluations 900 -Journal $journal) (Invoke-TwinkleGa Sphere2 -MaxEvaluations 900 -Seed 1)
    }
}
