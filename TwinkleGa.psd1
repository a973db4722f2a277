@{
    RootModule           = 'module/TwinkleGa.psm1'
    ModuleVersion        = '0.3.0'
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
            Tags         = @('Optimization', 'GeneticAlgorithm', 'CurveFitting', 'Tuning', 'Linux', 'MacOS', 'Windows')
            ReleaseNotes = @'
0.3.0

New
- Tune from today's settings: New-GaVariable -Default and -When, the columns BaselineValue and Changes, and Compare-GaSetting.
- A choice among numbers, such as -Choice 1, 2, 4, 8, is searched in their order.
- Plan from tables: -For, -By, -Into and one-sided bounds, named constraints and comparisons in loops, Get-GaPlan and Get-GaConstraint.
- Run real programs: finally blocks finish, a failing program's last lines are kept, and -EarlyStopping, -RetryFailed and
  -MaxConsecutiveFailures are there for the night.
- Fit whole experiments: columns of text as keys, -AllRows, and Aic and Bic.
- Rosters, packings and transport plans with many tight constraints become feasible, and compiled blocks read tables faster.

Corrected results
- A run, Import-GaJournal -Best and a report now name one answer. Under noise they could differ, or break a precondition.
- Standard errors allow for the scatter of repeats, and for having picked the best of many. They were often too small.
- Under -Noisy, an exact constraint could be taken for a noisy one, and the answer could break it.
- -MaxSeconds no longer spends a quick problem's time on models.
- A run that stays infeasible ends as Stall, not Converged, and its closest point does not depend on units.
- A second table in a file, times in a workbook with 1904 dates, and a bound such as '1,5' were misread.
- Compiled blocks differed from PowerShell for a column named like a member of arrays, and in the order of some assignments.
- $PSBoundParameters in a block holds the variables alone.

Auto's points for a seed have changed. Journals, sheets and rows of earlier releases open as they are.
'@
        }
    }
}
