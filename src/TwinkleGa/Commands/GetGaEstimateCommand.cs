using TwinkleGa.Core.Fitting;
using TwinkleGa.Rows;

namespace TwinkleGa.Commands;

[Cmdlet(VerbsCommon.Get, "GaEstimate")]
[OutputType(TypeName)]
public sealed class GetGaEstimateCommand : FitCmdlet
{
    private const string TypeName = "TwinkleGa.Estimate";

    private protected override void Write(ProblemDefinition problem, FitAnalysis analysis)
    {
        foreach (var estimate in analysis.Estimates(ConfidenceLevel))
        {
            WriteObject(new RowBuilder(TypeName)
                .Add("Name", estimate.Name)
                .Add("Value", estimate.Value)
                .Add("StandardError", estimate.StandardError)
                .Add("Lower", estimate.Limits?.Lower)
                .Add("Upper", estimate.Limits?.Upper)
                .Add("Note", estimate.Note)
                .Add("Problem", problem.Name)
                .Row);
        }
    }
}
