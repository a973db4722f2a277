@{
    RootModule           = 'module/TwinkleGa.psm1'
    ModuleVersion        = '0.2.0'
    GUID                 = '7c1f0a52-3f0e-4d5b-9a57-6b1d2e8c4a90'
    Author               = 'The TwinkleGa authors'
    Copyright            = 'Copyright (c) 2026 The TwinkleGa authors. MIT licence.'
    Description          = 'Finds the best settings for anything a script block can score.'
    PowerShellVersion    = '7.4'
    CompatiblePSEditions = @('Core')
    FormatsToProcess     = @(
        'module/TwinkleGa.Format.ps1xml'
        'module/Constraint.Format.ps1xml'
        'module/Fit.Format.ps1xml'
        'module/Front.Format.ps1xml'
        'module/Gain.Format.ps1xml'
        'module/Plan.Format.ps1xml'
        'module/Study.Format.ps1xml'
        'module/Trial.Format.ps1xml'
    )
    CmdletsToExport      = @(
        'Compare-GaSetting'
        'Export-GaReport'
        'Get-GaConstraint'
        'Get-GaEstimate'
        'Get-GaImportance'
        'Get-GaPlan'
        'Get-GaPrediction'
        'Get-GaProblem'
        'Import-GaJournal'
        'Invoke-TwinkleGa'
        'Measure-GaVariant'
        'New-GaProblem'
        'New-GaVariable'
        'New-GaVariant'
        'Request-GaTrial'
        'Submit-GaTrial'
    )
    FunctionsToExport    = @()
    AliasesToExport      = @()
    VariablesToExport    = @()
    PrivateData          = @{
        PSData = @{
            Tags = @('Optimization', 'GeneticAlgorithm', 'CurveFitting', 'Tuning', 'Linux', 'MacOS', 'Windows')
        }
    }
}
