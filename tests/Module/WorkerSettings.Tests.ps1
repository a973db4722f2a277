BeforeDiscovery {
    . "$PSScriptRoot/SshServer.ps1"
    $ways = @('threads') + ((Find-Sshd) ? @('a session') : @())
}

BeforeAll {
    . "$PSScriptRoot/WorkerHelpers.ps1"
    $line = @{ Variable = @{ a = 1, 5 } }
    $brief = @{ Seed = 1; MaxEvaluations = 2; Final = $true }
}

Describe 'Workers on <_>' -ForEach $ways {
    BeforeAll {
        $way = @{ ThrottleLimit = 2 }
        if ($_ -ne 'threads') {
            . "$PSScriptRoot/SshServer.ps1"
            $server = Start-SshServer $TestDrive @{ powershell = (Get-Command pwsh).Source }
            $way = @{ Session = Connect-SshServer $server }
        }

        function Assert-Value($Problem, [double] $Expected) {
            ($Problem | Invoke-TwinkleGa @brief).BestValue | Should -Be $Expected
            ($Problem | Invoke-TwinkleGa @brief @way).BestValue | Should -Be $Expected
        }
    }

    AfterAll {
        if ($way.Session) {
            Stop-SshServer $server
        }
    }

    It 'write no file under -WhatIf, even for a problem made before' {
        $path = New-ScratchPath .txt
        Set-Alias save Set-Content
        $problem = New-GaProblem { save $path 1; [int] (Test-Path $path) } @line -Constraint { -not (save $path 1) }
        function Invoke-Trial { [CmdletBinding(SupportsShouldProcess)] param() Assert-Value $problem 0 }
        Invoke-Trial -WhatIf
        $path | Should -Not -Exist
    }

    It 'do nothing that needs confirming' {
        $path = New-ScratchPath .txt
        $ConfirmPreference = 'Low'
        { New-GaProblem { Set-Content $path 1; $a } @line | Invoke-TwinkleGa @brief @way } | Should -Throw -ErrorId 'EvaluationFailed,*'
        $path | Should -Not -Exist
    }

    It 'obey the preferences as they stand when the run starts' {
        function Get-Page { (Get-Variable OutputEncoding -ValueOnly).CodePage }
        $problem = New-GaProblem { "$(1, 2)".Length + (Get-Page) } @line
        $OFS = '---'
        $OutputEncoding = [Text.Encoding]::Latin1
        Assert-Value $problem (5 + 28591)
    }

    It 'obey a default parameter value, compiled or not, set before or after' {
        function Get-Centre { [CmdletBinding()] param($At = 1) $At }
        $before = New-GaProblem { 0 * $a + (Get-Centre) } @line
        $PSDefaultParameterValues = @{ 'Get-Cen*:At' = 3 }
        Assert-Value $before 3
        Assert-Value (New-GaProblem { 0 * $a + (Get-Centre) } @line) 3
    }

    It 'obey strict mode' {
        $problem = New-GaProblem { 1 + (Get-Date).Missing } @line
        Set-StrictMode -Off
        Assert-Value $problem 1
        Set-StrictMode -Version 2
        { $problem | Invoke-TwinkleGa @brief @way } | Should -Throw "*'Missing'*"
    }

    It 'use the culture' {
        $before = [cultureinfo]::CurrentCulture
        try {
            [cultureinfo]::CurrentCulture = 'de-DE'
            Assert-Value (New-GaProblem { [double]::Parse('1,5') } @line) 1.5
        }
        finally {
            [cultureinfo]::CurrentCulture = $before
        }
    }

    It 'have type data, or refuse it by name' {
        $factor = 2
        Update-TypeData -TypeName Test.Box -MemberName Span -MemberType AliasProperty -Value Width
        Update-TypeData -TypeName Test.Tank -MemberName Side -MemberType AliasProperty -Value Width
        Update-TypeData -TypeName Test.Tank -MemberName Area -MemberType ScriptProperty -Value { $this.Side * $this.Side }
        Update-TypeData -TypeName Test.Tank -MemberName Scaled -MemberType ScriptProperty -Value { $factor * $this.Width }
        try {
            Assert-Value (New-GaProblem { ([pscustomobject] @{ PSTypeName = 'Test.Tank'; Width = 3 }).Area } @line) 9
            $scaled = New-GaProblem { ([pscustomobject] @{ PSTypeName = 'Test.Tank'; Width = 3 }).Scaled } @line
            { $scaled | Invoke-TwinkleGa @brief @way } | Should -Throw '*Scaled*$factor*' -ErrorId 'CannotTravel,*'
            $tank = [pscustomobject] @{ PSTypeName = 'Test.Box'; Width = 4 }
            if ($way.Session) {
                { New-GaProblem { $tank.Span } @line | Invoke-TwinkleGa @brief @way } | Should -Throw '*$tank*' -ErrorId 'CannotTravel,*'
            }
            else {
                Assert-Value (New-GaProblem { $tank.Span } @line) 4
            }
        }
        finally {
            'Test.Tank', 'Test.Box' | Remove-TypeData
        }
    }

    It 'have type data from a file' {
        $path = New-ScratchPath .ps1xml
        Set-Content $path ('<Types><Type><Name>Test.Pipe</Name><Members><NoteProperty><Name>Bore</Name><Value>7</Value>' +
            '</NoteProperty></Members></Type></Types>')
        Update-TypeData $path
        try {
            Assert-Value (New-GaProblem { 1 + ([pscustomobject] @{ PSTypeName = 'Test.Pipe' }).Bore } @line) 8
        }
        finally {
            Remove-TypeData -Path $path
        }
    }

    It 'have the private functions of a module in memory' {
        New-Module Gaps {
            $base = 3
            function Get-Hidden { $base }
            function Get-Shown { 2 * (Get-Hidden) }
            function Get-Block { { 5 * (Get-Hidden) } }
            Export-ModuleMember Get-Shown, Get-Block
        } | Import-Module
        try {
            Assert-Value (New-GaProblem { Get-Shown } @line) 6
            Assert-Value (New-GaProblem (Get-Block) @line) 15
        }
        finally {
            Remove-Module Gaps
        }
    }

    It 'have what a module''s functions have set in it' {
        Set-Content "$TestDrive/Rates.psm1" ('$rate = 1; $fees = @{ Base = 0 }; function Get-Rate { $rate + $fees.Base }; ' +
            'function Set-Rate { $script:rate = 4; $fees.Base = 10 }')
        Import-Module "$TestDrive/Rates.psm1"
        try {
            Set-Rate
            Assert-Value (New-GaProblem { Get-Rate } @line) 14
        }
        finally {
            Remove-Module Rates
        }
    }

    It 'refuse the $PSCmdlet of the function around the block' {
        function Invoke-Own { [CmdletBinding()] param() New-GaProblem { $PSCmdlet.Host ? 1 : 0 } @line | Invoke-TwinkleGa @brief @way }
        { Invoke-Own } | Should -Throw '*$PSCmdlet*' -ErrorId 'CannotTravel,*'
    }
}

Describe '$using: in a block' {
    It 'means the starting script''s variable inside <_>' -ForEach 'ForEach-Object -Parallel', 'Start-Job' {
        $centre = 3
        $tank = @{ Sizes = 10, 20; Depth = 100 }
        $work = {
            Import-Module $using:manifest
            $centre = -1
            foreach ($off in $false, $true) {
                $sum = { $a + $using:centre + $using:tank.Sizes[1] + $using:tank.Depth }
                (New-GaProblem $sum -Variable @{ a = 0, 1 } -NoCompile:$off).Evaluate(@{ a = 0 }).Value
            }
        }
        $values = $_ -eq 'Start-Job' ? (Start-Job $work | Receive-Job -Wait -AutoRemoveJob) : (1 | ForEach-Object -Parallel $work)
        $values | Should -Be 123, 123
    }

    It 'leaves no error behind elsewhere' {
        $centre = 3
        $Error.Clear()
        (New-GaProblem { $a + $using:centre } @line).Evaluate(@{ a = 1 }).Value | Should -Be 4
        $Error.Count | Should -Be 0
    }
}
