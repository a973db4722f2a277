Describe 'At the prompt' {
    It 'completes <Typed>' -ForEach @(
        @{ Typed = 'Invoke-TwinkleGa Weld'; Expected = 'WeldedBeam', 'WeldedBeamClassic' }
        @{ Typed = 'Invoke-TwinkleGa Sine -Variant sg'; Expected = 'SGA', 'SGAU' }
        @{ Typed = 'Measure-GaVariant Sine, Ra'; Expected = 'Rastrigin' }
        @{ Typed = 'Get-GaProblem Mu'; Expected = 'MultiPeak' }
        @{ Typed = 'New-GaVariant TGAS'; Expected = 'TGASO', 'TGASOU' }
    ) {
        (TabExpansion2 $Typed).CompletionMatches.CompletionText | Should -Be $Expected
    }

    It 'shows progress with the time left, and stops on Ctrl+C in <_>' -ForEach @(
        'Invoke-TwinkleGa Sphere -Variant TGA -MaxSeconds 600 -Final'
        'Measure-GaVariant Sine -Variant SGA -Runs 100000'
    ) {
        $shell = [powershell]::Create().AddScript("Import-Module '$PSScriptRoot/../../TwinkleGa.psd1'; $_")
        try {
            $call = $shell.BeginInvoke()
            while (-not $call.IsCompleted -and -not $shell.Streams.Progress.ReadAll().Where({ $_.SecondsRemaining -gt 0 })) {
                Start-Sleep -Milliseconds 50
            }
            $shell.Stop()
            $shell.InvocationStateInfo.State | Should -Be Stopped
        }
        finally {
            $shell.Dispose()
        }
    }

    It 'keeps its libraries out of the default load context' {
        $null = Measure-GaVariant MultiPeak -Runs 2
        [Runtime.Loader.AssemblyLoadContext]::Default.Assemblies.FullName | Should -Not -Match 'MathNet|OxyPlot|Sylvan'
    }

    It 'can be imported again' {
        pwsh -NoProfile -Command {
            Import-Module $args[0]
            $problem = Get-GaProblem Sine
            Remove-Module TwinkleGa
            Import-Module $args[0]
            Import-Module $args[0] -Force
            ($problem | Invoke-TwinkleGa -MaxEvaluations 3 -Final).Evaluations
        } -args "$PSScriptRoot/../../TwinkleGa.psd1" | Should -Be 3
    }
}
