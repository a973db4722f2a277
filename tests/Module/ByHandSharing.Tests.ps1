BeforeAll {
    . "$PSScriptRoot/WorkerHelpers.ps1"

    $problem = New-GaProblem -Variable @{ a = 0, 1 }

    # Submits five results at a time for ever, and notes each number once it is submitted.
    $script = New-ScratchPath .ps1
    Set-Content $script {
        param([string] $Manifest, [string] $Journal, [string] $Log)
        $ErrorActionPreference = 'Stop'
        Import-Module $Manifest
        $problem = New-GaProblem -Variable @{ a = 0, 1 }
        while ($true) {
            $trials = Request-GaTrial $problem -Journal $Journal -Count 5
            $trials | ForEach-Object { $_.Value = $_.a; $_ } | Submit-GaTrial $problem -Journal $Journal
            [IO.File]::AppendAllLines($Log, [string[]] $trials.Evaluation)
        }
    }
}

Describe 'A journal that processes share' {
    BeforeEach {
        $journal = New-ScratchPath .jsonl
    }

    It 'gives no number twice and loses no result when they are killed' {
        $logs = 1..3 | ForEach-Object { New-ScratchPath }
        $processes = foreach ($log in $logs) {
            $arguments = ('-NoProfile', '-File', $script, $manifest, $journal, $log).ForEach({ "`"$_`"" })
            Start-Process pwsh -PassThru -RedirectStandardOutput (New-ScratchPath) -ArgumentList $arguments
        }
        try {
            Wait-Until { -not $logs.Where({ -not (Test-Path $_) -or (Get-Item $_).Length -lt 20 }) }
        }
        finally {
            $processes.ForEach({ $_.Kill(); $_.WaitForExit() })
        }

        $stored = Import-GaJournal $journal
        $open = @(Request-GaTrial $problem -Journal $journal -Pending)
        $total = $stored.Count + $open.Count
        $stored + $open | ForEach-Object Evaluation | Sort-Object | Should -Be (1..$total)
        Get-Content $logs | Where-Object { [long] $_ -notin $stored.Evaluation } | Should -BeNullOrEmpty
        $stored.Where({ $_.Value -ne $_.a }) | Should -BeNullOrEmpty
        $stored.Count % 5 | Should -Be 0
        (Request-GaTrial $problem -Journal $journal).Evaluation | Should -Be ($total + 1)
    }

    It 'is filled by the task of examples/slurm, up to the planned total' {
        1, 2 | ForEach-Object {
            & "$PSScriptRoot/../../examples/slurm/Complete-Trial.ps1" -Journal $journal -TrialsPerTask 2 -MaxEvaluations 3 3> $null
        }
        (Import-GaJournal $journal | Where-Object Feasible).Evaluation | Should -Be 1, 2, 3
    }

    It 'holds nothing of a submission that was cut off at any byte' {
        $trials = Request-GaTrial $problem -Journal $journal -Count 2 | ForEach-Object { $_.Value = 1; $_ }
        $start = (Get-Item $journal).Length
        $trials | Submit-GaTrial $problem -Journal $journal
        $whole = [IO.File]::ReadAllBytes($journal)
        $unfinished = $whole.Clone()
        $unfinished[$start] = [char] '~'
        foreach ($end in $start..($whole.Length - 1)) {
            [IO.File]::WriteAllBytes($journal, $unfinished[0..$end])
            Import-GaJournal $journal | Should -BeNullOrEmpty
        }
        $trials | Submit-GaTrial $problem -Journal $journal
        [IO.File]::ReadAllBytes($journal) | Should -Be $whole
    }

    It 'makes a command wait for its turn, and say so' {
        $lock = [IO.File]::Open("$journal.lock", 'OpenOrCreate', 'ReadWrite', 'None')
        $shell = [powershell]::Create().AddCommand('Import-Module').AddArgument($manifest).AddStatement()
        $call = $shell.AddCommand('Request-GaTrial').AddArgument('Sphere2').AddParameter('Journal', $journal).BeginInvoke()
        try {
            Wait-Until { $shell.Streams.Warning.Count -or $call.IsCompleted }
            $journal | Should -Not -Exist
        }
        finally {
            $lock.Dispose()
        }
        $shell.EndInvoke($call).Evaluation | Should -Be 1
        "$($shell.Streams.Warning)" | Should -BeLike '*waits for its turn*'
        $shell.Dispose()
    }
}
