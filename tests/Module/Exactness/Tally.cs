#nullable enable
using System;
using System.Collections;
using System.Collections.Generic;
using System.Globalization;
using System.Linq;
using System.Management.Automation;
using System.Runtime.ExceptionServices;

namespace TwinkleGa.Tests;

/// <summary>Scores points both ways, and counts what happened.</summary>
public sealed class Tally
{
    private static string _measured = "";

    /// <summary>The objective beside a constraint under test; it costs no compilation.</summary>
    public static Func<double[], double> Zero { get; } = _ => 0;

    public int Scripts { get; set; }

    public int Compiled { get; set; }

    public int Calls { get; private set; }

    public int HandedOver { get; private set; }

    /// <summary>Calls that ended in an error, which must be the same one both ways.</summary>
    public int Errors { get; private set; }

    /// <summary>Calls in which a NaN or an infinity may have hidden a difference.</summary>
    public int NotFinite { get; private set; }

    public List<string> Differences { get; } = [];

    /// <summary>The constraint beside an objective under test. It notes the measurements, in their order and with their types.</summary>
    public static bool Note(PSObject output)
    {
        _measured = string.Join(", ", output.Properties.Select(field => $"{field.Name} = {Describe(field.Value)}"));
        return true;
    }

    public void Compare(object compiled, object interpreted, IDictionary point, string label)
    {
        // Compiled code gives up a call by an exception, and throws none otherwise.
        var (thread, threw) = (Environment.CurrentManagedThreadId, false);
        void Notice(object? sender, FirstChanceExceptionEventArgs thrown) => threw |= Environment.CurrentManagedThreadId == thread;
        AppDomain.CurrentDomain.FirstChanceException += Notice;
        var actual = Describe(compiled, point);
        AppDomain.CurrentDomain.FirstChanceException -= Notice;
        var expected = Describe(interpreted, point);

        Calls++;
        HandedOver += threw ? 1 : 0;
        Errors += expected.StartsWith("error", StringComparison.Ordinal) ? 1 : 0;
        NotFinite += expected.StartsWith("NaN", StringComparison.Ordinal) ? 1 : 0;
        if (actual != expected)
        {
            Differences.Add($"{label}\ncompiled:   {actual}\nPowerShell: {expected}");
        }
    }

    /// <summary>A double's shortest text tells it from every other, -0 from 0 too.</summary>
    private static string Describe(dynamic problem, IDictionary point)
    {
        _measured = "";
        try
        {
            var evaluation = problem.Evaluate(point);
            var sides = ((IEnumerable<dynamic>)evaluation.Constraints)
                .Select(comparison => Text(comparison.Left, comparison.Right, comparison.Violation, comparison.Met));
            return $"{Text(evaluation.Value, evaluation.Feasible)}; {string.Join("; ", sides)}; {_measured}";
        }
        catch (Exception error) when (error.GetType().Name == "FaultException")
        {
            return $"error {error.Message}";
        }
    }

    private static string Describe(object? value) => value switch
    {
        null => "null",
        PSObject { BaseObject: not PSCustomObject } wrapper => Describe(wrapper.BaseObject),
        IList list => $"{list.GetType().Name}({string.Join(", ", list.Cast<object?>().Select(Describe))})",
        var other => $"{other.GetType().Name} {Text(other)}",
    };

    private static string Text(params object?[] values) =>
        string.Join(' ', values.Select(value => Convert.ToString(value, CultureInfo.InvariantCulture)));
}
