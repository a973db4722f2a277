BeforeDiscovery {
    # Some containers have strace but forbid tracing.
    $canTrace = $IsLinux -and (Get-Command strace -ErrorAction Ignore) -and "$(strace -o /dev/null echo traced 2>&1)" -eq 'traced'
}

BeforeAll {
    . "$PSScriptRoot/WorkerHelpers.ps1"

    # The words that run a command in a new shell, with the module imported.
    function Get-ShellCommand([string] $Command) {
        [Environment]::ProcessPath
        if ([IO.Path]::GetFileNameWithoutExtension([Environment]::ProcessPath) -eq 'dotnet') { "$PSHOME/pwsh.dll" }
        '-NoProfile', '-Command', "Import-Module '$manifest'; $Command"
    }
}

Describe 'A journal on the disk' {
    BeforeEach {
        $journal = New-ScratchPath .jsonl
    }

    It 'is refused in <_>, with a cure that works' -ForEach unicode, bigendianunicode, utf32 {
        $null = Invoke-TwinkleGa Sphere2 -MaxEvaluations 20 -Journal $journal
        Set-Content $journal (Get-Content $journal) -Encoding $_
        { Invoke-TwinkleGa Sphere2 -Journal $journal } | Should -Throw '*UTF-16*' -ErrorId 'NotAJournal,*'
        $refusal = { Import-GaJournal $journal } | Should -Throw '*UTF-16*' -PassThru
        . ([scriptblock]::Create(("$refusal" -split 'with: ')[1]))
        Import-GaJournal $journal | Should -HaveCount 20
    }

    It 'is damaged where <Name> has become empty' -ForEach @{ Name = 'width' }, @{ Name = 'Bytes' } {
        $problem = New-GaProblem { @{ Value = $width; Bytes = 1 } } -Variable @{ width = 0, 1 }
        $null = Invoke-TwinkleGa $problem -MaxEvaluations 2 -Journal $journal
        Set-Content $journal (Get-Content $journal).Replace("`"$Name`"", '""')
        { Import-GaJournal $journal } | Should -Throw '*has no name*' -ErrorId 'JournalDamaged,*'
    }

    It 'stops a run and a request whose lines do not reach the disk' -Skip:(-not $canTrace) {
        $attempts = "Invoke-TwinkleGa Sphere2 -MaxEvaluations 20 -Journal '$journal'", "Request-GaTrial Sphere2 -Journal '$journal.2'"
        $command = Get-ShellCommand ($attempts.ForEach({ "try { `$null = $_ } catch { `"`$_`" }" }) -join '; ')
        $said = strace -f --seccomp-bpf -o /dev/null -e trace=fsync -e inject=fsync:error=ENOSPC @command
        @($said) -like '*cannot be written*may not be on the disk*' | Should -HaveCount 2
    }

    It 'is not locked by a reader, which would stop writers on an SMB mount' -Skip:(-not $IsLinux) {
        $null = Invoke-TwinkleGa Sphere2 -MaxEvaluations 20 -Journal $journal
        { Import-GaJournal $journal | ForEach-Object { [IO.File]::Open($journal, 'Open', 'Read', 'None').Dispose() } } | Should -Not -Throw
    }

    It 'gets a warning from a run where files cannot be locked' -Skip:$IsWindows {
        $shell, $arguments = Get-ShellCommand "Invoke-TwinkleGa Sphere2 -MaxEvaluations 20 -Journal '$journal' -Final"
        "$(env DOTNET_SYSTEM_IO_DISABLEFILELOCKING=1 $shell @arguments)" | Should -BeLike '*does not lock files*'
        Import-GaJournal $journal | Should -HaveCount 20
    }
}
