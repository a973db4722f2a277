using TwinkleGa.Core.Tuning;
using TwinkleGa.Reports.Input;

namespace TwinkleGa.Reports.Page;

/// <summary>What a tuning run is asked first: how much better than the defaults the answer is, and what to change for that.</summary>
internal static class BaselinePanel
{
    private const int MostChanges = 40;

    /// <summary>Nothing for a problem without a baseline.</summary>
    public static Html Write(AnswerRow answer)
    {
        if (answer.Place is not { Problem: { Space.Baseline: { } baseline } problem } place)
        {
            return Html.None;
        }

        var changes = SettingChange.Between(problem.Space, baseline.Point, place.Point);
        var count = baseline.CountChanges(place.Point);
        var lines = changes.Take(MostChanges).Select(change => Html.Of(
            $"<tr><th>{change.Name}</th><td>{Wording.Cell(change.From, 7)} → {Wording.Cell(change.To, 7)}</td></tr>"));
        var rest = count > MostChanges ? $"The first {MostChanges} changes. " : "";
        var luck = problem.Noisy ? "The values are estimates, and Compare-GaSetting measures the gain afresh. " : "";
        var table = count == 0 ? Html.None : Html.Of($"""
            <div class="panel"><h3>What to change</h3><table class="plain">{lines}</table>
            <p class="aside">{rest}{luck}Compare-GaSetting -PerChange tells what each change is worth.</p></div>
            """);
        return Html.Of($"""
            <dl class="facts">{Gain(answer, problem)}{Html.Fact("Changes", Wording.Count(count))}</dl>
            <div class="panels baseline">{table}</div>
            """);
    }

    private static Html[] Gain(AnswerRow answer, ProblemDefinition problem)
    {
        if (new OwnColumns(answer.Row, problem).AddedNumber("BaselineValue") is not { } before || !double.IsFinite(before))
        {
            return [];
        }

        var gain = problem.Sign * (before - answer.Step.Value) + 0;
        var shown = Wording.Number(gain, 6) + (before == 0 ? "" : $" ({Wording.Number(100 * gain / Math.Abs(before), 3)} %)");
        return [Html.Fact("Gain over the baseline", shown, isAnswer: true), Html.Fact("Baseline", Wording.Number(before, 6))];
    }
}
