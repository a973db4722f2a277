using System.Globalization;
using TwinkleGa.Arguments;
using TwinkleGa.Data.Tables;

namespace TwinkleGa.Data.Columns;

internal enum CellState
{
    Value,
    Missing,
    Unreadable,
}

/// <summary>
/// The numbers of one used column. It is read in every notation that fits all its cells so far, so one cell such as 0,5 or
/// 13/02/2024 decides how all the others are meant.
/// </summary>
internal sealed class NumberColumn
{
    /// <summary>Until the earliest date is known, dates are ticks from this one, which a double holds exactly for recent ones.</summary>
    private static readonly DateTime Epoch = new(2020, 1, 1);

    private readonly Table _table;
    private readonly int _index;
    private readonly CultureInfo? _culture;
    private Reading[] _readings;
    private string _evidence = "-Culture";

    public NumberColumn(Table table, int index, CultureInfo? culture)
    {
        _table = table;
        _index = index;
        _culture = culture;

        // Windows' performance logs put the month first in every country.
        var notations = Name.StartsWith("(PDH-", StringComparison.Ordinal) ? [Notation.MonthFirst] : Notations.Of(culture);
        Unit = UnitText.Find(table.Sample.Select(cells => cells.ElementAtOrDefault(index)));
        notations = Unit is null ? notations : Array.FindAll(Notations.Of(culture), notation => notation.IsNumber());
        var numbers = new double[table.MostRows];
        _readings = Array.ConvertAll(notations, notation => new Reading(notation, numbers));
    }

    public string Name => _table.Header[_index];

    public string Place => $"{_table.Name}, {_table.Position}, column '{Name}'";

    /// <summary>What follows or precedes the number in every cell; null for plain numbers.</summary>
    public string? Unit { get; }

    /// <summary>Whether the cell of the present row breaks a column with a unit.</summary>
    public bool HasOtherUnit => Unit is not null && UnitText.Split(_table.Text(_index)) is { } cell && cell.Unit != Unit;

    /// <summary>The notations that fit every cell so far.</summary>
    public IEnumerable<Notation> Possible => _readings.Select(reading => reading.Notation);

    public bool HoldsDates => _readings[0].Notation.IsDate();

    public bool HasZonedDates { get; private set; }

    public bool HasUnzonedDates { get; private set; }

    /// <summary>The decimal mark, once it is known.</summary>
    public char? Mark
    {
        [MethodImpl(Jit.Inlined)]
        get => _readings is [var only] && only.Notation.IsNumber() ? only.Notation.Mark() : null;
    }

    /// <summary>The first cell that reads two ways, for as long as the notation is not known.</summary>
    public (string Text, string Place)? Doubt => _readings.FirstOrDefault(reading => reading.Numbers != _readings[0].Numbers) is { } other
        ? other.Parting ?? _readings[0].Parting
        : null;

    /// <summary>Stores the cell of the table's present row as number <paramref name="row"/>: NaN, unless it has a value.</summary>
    [MethodImpl(Jit.Hot)]
    public CellState Read(int row)
    {
        var text = _table.Text(_index);
        if (Unit is null && Mark is { } mark && Values.ParseShort(text, mark) is { } usual)
        {
            _readings[0].Numbers[row] = _readings[0].Latest = usual;
            return CellState.Value;
        }

        var value = text.IsEmpty ? _table.Value(_index) : null;
        var number = Unit is null ? text : WithoutUnit(text);
        var fitting = Interpret(number, Unit is null ? value : null);
        if (fitting > 0 && fitting < _readings.Length)
        {
            Narrow();
        }

        foreach (var reading in _readings)
        {
            if (fitting > 0 && reading.Latest != _readings[0].Latest && reading.Numbers == _readings[0].Numbers)
            {
                reading.Numbers = [.. reading.Numbers];
                reading.Parting = (number.ToString(), Place);
            }

            reading.Numbers[row] = reading.Latest;
        }

        if (fitting > 0)
        {
            return CellState.Value;
        }

        var isMissing = text.IsEmpty ? value is null or double.NaN or float.NaN : CellText.MeansMissing(text);
        return isMissing ? CellState.Missing : CellState.Unreadable;
    }

    /// <summary>Refuses a unit other than that of <paramref name="owner"/>. Plain numbers go with any.</summary>
    public void RequireUnit(string? unit, string owner)
    {
        if (Unit is not null && unit is not null && Unit != unit)
        {
            throw Fault.Of(FaultKind.InvalidData, "ColumnKindDiffers",
                $"Column '{Name}' of {_table.Name} is in {Unit}, but {owner} is in {unit}. Units are not converted: use one for both.");
        }
    }

    /// <summary>Refuses the cell that was just read, unless it is missing or can be divided by.</summary>
    public void RequireDeviation()
    {
        if (HoldsDates || _readings[0].Latest is < DataLimits.LeastDeviation or > 1 / DataLimits.LeastDeviation)
        {
            throw Fault.Of(FaultKind.InvalidData, "InvalidStandardDeviation",
                $"{Place}: -StandardDeviation is {(HoldsDates ? "a date" : Values.Text(_readings[0].Latest))}; it must be above 0 " +
                $"(from {DataLimits.LeastDeviation} to {1 / DataLimits.LeastDeviation:G3}). Correct it, or make it empty to skip the row.");
        }
    }

    public void Settle(Notation notation) => _readings = Array.FindAll(_readings, reading => reading.Notation == notation);

    /// <summary>The numbers, of a column that holds no dates.</summary>
    public double[] Take(int rows) => rows == _readings[0].Numbers.Length ? _readings[0].Numbers : _readings[0].Numbers[..rows];

    /// <summary>The days since an origin, which by default is the earliest date.</summary>
    public (double[] Days, DateTime Origin) TakeDays(int rows, Notation order, DateTime? origin)
    {
        var ticks = Array.Find(_readings, reading => reading.Notation == order)!.Numbers[..rows];
        var first = origin is { } given ? (given - Epoch).Ticks : (long)ticks.Where(double.IsFinite).DefaultIfEmpty().Min();
        var kind = HasZonedDates ? DateTimeKind.Utc : DateTimeKind.Unspecified;
        return (Array.ConvertAll(ticks, tick => (tick - first) / TimeSpan.TicksPerDay), DateTime.SpecifyKind(Epoch.AddTicks(first), kind));
    }

    /// <summary>Why the cell of the present row is unreadable.</summary>
    public FaultException Refuse()
    {
        var cell = Unit is null ? _table[_index] : WithoutUnit(_table.Text(_index));
        return cell is "" ? CellFault.OfUnit(_table[_index], Place, Unit!) : CellFault.Of(cell, Place, [.. Possible], _evidence);
    }

    /// <summary>Empty unless the cell has the column's unit.</summary>
    private string WithoutUnit(ReadOnlySpan<char> text) => UnitText.Split(text) is { } cell && cell.Unit == Unit ? cell.Number : "";

    private void Narrow()
    {
        _evidence = _culture is null ? $"{Values.Describe(_table[_index])} in {_table.Position}" : _evidence;
        _readings = Array.FindAll(_readings, reading => !double.IsNaN(reading.Latest));
    }

    /// <summary>How many notations fit a cell, which has text or another value. A TimeSpan is a number of seconds too.</summary>
    [MethodImpl(Jit.Hot)]
    private int Interpret(ReadOnlySpan<char> text, object? value)
    {
        var date = _readings[^1].Notation.IsDate() ? DateText.Parse(text, _culture) : null;
        var seconds = value is TimeOnly time ? time.ToTimeSpan().TotalSeconds : (value as TimeSpan?)?.TotalSeconds;
        var fitting = 0;
        foreach (var reading in _readings)
        {
            var number = reading.Notation switch
            {
                Notation.DecimalPoint or Notation.DecimalComma =>
                    value is null ? NumberText.Parse(text, reading.Notation.Mark()) : seconds ?? Values.AsNumber(value),
                Notation.ElapsedTime => seconds ?? TimeText.Elapsed(text)?.TotalSeconds,
                _ => Ticks(date?.In(reading.Notation) ?? DateText.AsDate(value)),
            };
            reading.Latest = number is { } known && double.IsFinite(known) ? known : double.NaN;
            fitting += double.IsNaN(reading.Latest) ? 0 : 1;
        }

        return fitting;
    }

    [MethodImpl(Jit.Inlined)]
    private double? Ticks(DateTime? date)
    {
        HasZonedDates |= date?.Kind == DateTimeKind.Utc;
        HasUnzonedDates |= date is { Kind: not DateTimeKind.Utc };
        return (date - Epoch)?.Ticks;
    }

    /// <summary>The column in one notation. Readings share their numbers until a cell reads differently.</summary>
    private sealed class Reading(Notation notation, double[] numbers)
    {
        public Notation Notation => notation;

        public double[] Numbers { get; set; } = numbers;

        public double Latest { get; set; }

        /// <summary>The cell at which it got numbers of its own.</summary>
        public (string Text, string Place)? Parting { get; set; }
    }
}
