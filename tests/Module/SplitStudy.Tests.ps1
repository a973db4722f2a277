Describe 'The scripts of examples/slurm, without Slurm' {
    BeforeAll {
        $example = "$PSScriptRoot/../../examples/slurm"
        2, 0, 1 | ForEach-Object { & "$example/Measure-Part.ps1" -Part $_ -RunsPerPart 2 -Directory $TestDrive }
    }

    It 'merge into the summary of one machine' {
        $merged = & "$example/Merge-Part.ps1" -PartCount 3 -Directory $TestDrive
        $alone = Measure-GaVariant WeldedBeam, PressureVessel -Variant SGA, TGA, Auto -Runs 6 -Seed 1
        $merged | ConvertTo-Csv | Should -Be ($alone | ConvertTo-Csv)
    }

    It 'name the parts to make again' {
        { & "$example/Merge-Part.ps1" -PartCount 5 -Directory $TestDrive } | Should -Throw '*--array=3,4 *'
    }
}
