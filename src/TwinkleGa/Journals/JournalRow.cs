using TwinkleGa.Packing;
using TwinkleGa.Rows;

namespace TwinkleGa.Journals;

/// <summary>The flat row that Import-GaJournal writes for an evaluation.</summary>
internal static class JournalRow
{
    public const string TypeName = "TwinkleGa.JournalEntry";

    /// <summary>A row for each evaluation. Export-Csv takes its columns from the first row, so that one has to show them all.</summary>
    public static IEnumerable<PSObject> ReadAll(string path, CancellationToken cancellation)
    {
        using var reader = new JournalReader(path) { Cancellation = cancellation };
        if (reader.ReadHeader() is not { } header)
        {
            yield break;
        }

        // The copy keeps this reading from going back to an exclusion or defaults that later ones have replaced.
        var evaluations = reader.ReadRecords(header with { }).OfType<EvaluationRecord>();
        var rows = reader.Version.Number == JournalVersion.First
            ? ListOfARun(header, evaluations)
            : ListWith(header, evaluations, ReadMeasuredNames(path, header, cancellation));
        foreach (var row in rows)
        {
            yield return row;
        }
    }

    public static IEnumerable<PSObject> ListWith(JournalHeader header, IEnumerable<EvaluationRecord> evaluations, string[] measured) =>
        evaluations.Select(evaluation => From(header, evaluation, measured));

    /// <summary>Every measurement that any of these has, in the order first met.</summary>
    public static string[] MeasuredNames(IEnumerable<EvaluationRecord> evaluations)
    {
        var names = evaluations.SelectMany(evaluation => evaluation.Result.Measurements ?? []).Select(field => field.Key);
        return [.. names.Distinct(StringComparer.OrdinalIgnoreCase)];
    }

    /// <param name="measured">Measurements that get a column even where this evaluation lacks them.</param>
    public static PSObject From(JournalHeader header, EvaluationRecord evaluation, IEnumerable<string> measured)
    {
        var result = evaluation.Result;
        var row = new RowBuilder(TypeName, origin: new JournalEntry(header, evaluation))
            .Add("Evaluation", evaluation.Number)
            .Add("Value", result.Value)
            .Add("Feasible", result.Feasible)
            .Add("Violation", result.Violation)
            .Add("EvaluationSeconds", evaluation.Seconds)
            .Add("Error", result.Error);
        for (var goal = 0; header.Goals.Count > 1 && goal < header.Goals.Count; goal++)
        {
            row.AddIfNew(header.Goals[goal].Name, result.Failed ? double.NaN : result.Values[goal]);
        }

        row.AddVariables(header.Space, evaluation.Point);
        foreach (var name in measured)
        {
            var field = result.Measurements?.FirstOrDefault(field => field.Key.Equals(name, StringComparison.OrdinalIgnoreCase));
            row.AddIfNew(name, TableValue.Of(field?.Value));
        }

        foreach (var (name, value) in result.Measurements ?? [])
        {
            row.AddIfNew(name, TableValue.Of(value));
        }

        if (header.EarlyStopping)
        {
            row.AddIfNew("Steps", result.Curve?.Values.Length);
            row.AddIfNew("StoppedEarly", result.Curve?.Forecast is not null);
        }

        row.Row.Methods.Add(new ToHashtableMethod(header.Space, evaluation.Point), preValidated: true);
        return row.Row;
    }

    /// <summary>Results by hand may add a column, such as a note, at any time. This also brings the header up to date.</summary>
    private static string[] ReadMeasuredNames(string path, JournalHeader header, CancellationToken cancellation)
    {
        using var reader = new JournalReader(path) { Cancellation = cancellation };
        reader.ReadHeader();
        return MeasuredNames(reader.ReadRecords(header).OfType<EvaluationRecord>());
    }

    /// <summary>Failures at the start wait to learn what the objective measures.</summary>
    private static IEnumerable<PSObject> ListOfARun(JournalHeader header, IEnumerable<EvaluationRecord> evaluations)
    {
        var waiting = new Queue<EvaluationRecord>();
        string[]? firstMeasured = null;
        foreach (var evaluation in evaluations)
        {
            waiting.Enqueue(evaluation);
            if (firstMeasured is null && !evaluation.Result.Failed)
            {
                firstMeasured = MeasuredNames([evaluation]);
            }

            while (firstMeasured is not null && waiting.TryDequeue(out var next))
            {
                yield return From(header, next, next.Result.Measurements is null ? firstMeasured : []);
            }
        }

        foreach (var failure in waiting)
        {
            yield return From(header, failure, []);
        }
    }
}

/// <summary>What <see cref="RowOrigin.Of"/> gives for a live row of a journal.</summary>
internal sealed record JournalEntry(JournalHeader Header, EvaluationRecord Evaluation) : IProblemOrigin
{
    public ProblemDefinition Problem => Header.ToProblem();
}
