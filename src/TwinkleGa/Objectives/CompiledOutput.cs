using TwinkleGa.Scripts;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Objectives;

/// <summary>
/// Reads a compiled objective's output as <see cref="OutputReader"/> reads PowerShell's, but sorts out the fields' names only once.
/// It hands over any output that is at fault, so that there is one set of errors.
/// </summary>
internal sealed class CompiledOutput(CapturedScript script)
{
    private readonly OutputReader _reader = new(script.Goals, script.Inputs);
    private readonly double[] _values = new double[script.Goals.Count];
    private object[]? _keys;
    private int[] _goals = [];
    private (string Name, int Position)[] _measurements = [];

    [MethodImpl(Jit.Hot)]
    public void Read(Any output, Trial trial)
    {
        if (output.Reference is not OwnTable table)
        {
            var number = Frame.OutputNumber(output);
            Guard.Require(_reader.TakesANumber || !double.IsFinite(number));
            trial.Value = _reader.TakesANumber ? number : double.NaN;
            return;
        }

        if (table.Keys != _keys)
        {
            Arrange(table);
        }

        for (var goal = 0; goal < _values.Length; goal++)
        {
            _values[goal] = Frame.OutputNumber(table[_goals[goal]]);
        }

        var measurements = new KeyValuePair<string, object?>[_measurements.Length];
        for (var index = 0; index < measurements.Length; index++)
        {
            measurements[index] = new(_measurements[index].Name, AsColumn(table[_measurements[index].Position]));
        }

        trial.SetValues(_values);
        trial.Measurements = measurements;
    }

    [MethodImpl(Jit.Hot)]
    private static object? AsColumn(Any field)
    {
        if (AnyList.Of(field) is not { } list)
        {
            return Any.Box(field);
        }

        var elements = new object?[list.Count];
        for (var index = 0; index < elements.Length; index++)
        {
            elements[index] = Any.Box(list[index]);
        }

        if (OutputReader.ArePlain(elements))
        {
            return new VectorValue(elements);
        }

        // The caller's own list stays as it is, and only an object[] can be made here.
        Guard.Require(field.Reference is not AnyList || list.Type == typeof(object[]));
        return field.Reference is AnyList ? elements : field.Reference;
    }

    private void Arrange(OwnTable table)
    {
        _keys = null;
        Guard.Require(table.Kind != TableKind.Partial);
        _goals = [.. script.Goals.Select(goal => table.Find(goal.Name))];
        Guard.Require(!_goals.Contains(-1));
        var fields = Enumerable.Range(0, table.Count).Except(_goals)
            .Select(position => (Name: table.Keys[position] as string ?? throw new HandOverException(), Position: position));
        var isSorted = table.Kind == TableKind.Hashtable;
        _measurements = [.. isSorted ? fields.OrderBy(field => field.Name, StringComparer.OrdinalIgnoreCase) : fields];
        try
        {
            Array.ForEach(_measurements, field => _reader.CheckName(field.Name));
        }
        catch (FaultException)
        {
            Guard.HandOver();
        }

        _keys = table.Keys;
    }
}
