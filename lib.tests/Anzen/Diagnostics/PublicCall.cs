using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using Anzen.Reliability;

namespace Anzen.Tests.Diagnostics;

/// <summary>A public constructor, method or accessor, which can be called with marked inputs.</summary>
internal sealed record PublicCall(MethodBase Member)
{
    private static readonly MarkedSamples[] Samples = [.. Enumerable.Range(0, 12).Select(k => new MarkedSamples(k))];

    public static IEnumerable<Type> Types =>
        new[] { typeof(IDiagnosed), typeof(Anzen.Data.Table) }.SelectMany(type => type.Assembly.ExportedTypes);

    /// <summary>Every member that is given something that can hold diagnostics.</summary>
    public static IEnumerable<PublicCall> All =>
        from type in Types
        where !type.ContainsGenericParameters
        from member in type.GetMembers().OfType<MethodBase>()
        where member.DeclaringType == type && !member.ContainsGenericParameters && !member.Name.StartsWith('<')
        let call = new PublicCall(member)
        where call.MarkedInputs.Any() && member.Name != $"get_{nameof(IDiagnosed.Diagnostics)}"
        select call;

    /// <summary>Such as "TrendFit.LawIn".</summary>
    public string Name => $"{Owner.Name}.{Member.Name}";

    public Type Owner => Member.DeclaringType!;

    /// <summary>The type of what it gives. A constructor or an init accessor gives its object.</summary>
    public Type Output => Member is MethodInfo method && !IsSetter ? method.ReturnType : Owner;

    public bool IsGetter => Member.IsSpecialName && Member.Name.StartsWith("get_", StringComparison.Ordinal);

    private bool IsSetter => Member.IsSpecialName && Member.Name.StartsWith("set_", StringComparison.Ordinal);

    private bool HasInstance => Member is MethodInfo { IsStatic: false };

    private IEnumerable<(string Name, int Position)> MarkedInputs
    {
        get
        {
            if (HasInstance && !IsSetter && IsDiagnosed(Owner))
                yield return ("this", 0);
            foreach (var parameter in Member.GetParameters().Where(IsMarked))
                yield return (parameter.Name!, parameter.Position + 1);
        }
    }

    public static bool IsDiagnosed(Type type) => type.IsAssignableTo(typeof(IDiagnosed));

    /// <summary>The type of a sequence's items, or of a dictionary's values; otherwise null.</summary>
    public static Type? ItemOf(Type type) =>
        type.IsInterface && type.IsAssignableTo(typeof(IEnumerable)) ? type.GenericTypeArguments.LastOrDefault() : null;

    /// <summary>The inputs whose mark is missing from the result, and from each of its items if it is a list.</summary>
    public IEnumerable<string> LostByResult()
    {
        var result = Prepare()();
        return MarkedInputs.Where(input => !Carries(result, input.Position)).Select(input => input.Name);
    }

    /// <summary>The inputs whose mark a watch does not see during the call.</summary>
    public IEnumerable<string> LostByWatch()
    {
        var (_, seen) = DiagnosticWatch.Collect(Prepare());
        return MarkedInputs.Where(input => !HasMark(seen, input.Position)).Select(input => input.Name);
    }

    private static bool Carries(object? result, int position) =>
        result switch
        {
            null => true,
            IDiagnosed diagnosed => HasMark(diagnosed.Diagnostics, position),
            IEnumerable items => items.Cast<object>().All(item => Carries(ValueOf(item), position)),
            _ => false,
        };

    private static object? ValueOf(object item) =>
        item.GetType().Name == typeof(KeyValuePair<,>).Name ? ((dynamic)item).Value : item;

    private static bool HasMark(IEnumerable<Diagnostic> diagnostics, int position)
    {
        string mark = Samples[position].Mark;
        return diagnostics.Any(diagnostic => diagnostic.Code == mark || MarkedFiles.IsAccountOf(mark, diagnostic));
    }

    private static bool IsMarked(ParameterInfo parameter)
    {
        var type = parameter.ParameterType;
        var item = type.GenericTypeArguments.Length == 1 ? ItemOf(type) : null;
        bool isListOfNumbers = item == typeof(double) || item?.IsAssignableTo(typeof(ITuple)) == true;
        return !parameter.IsOut && (isListOfNumbers || MarkedFiles.IsPath(parameter) || CanHoldDiagnostics(type));
    }

    // A list holds them in its items, and a function in what it returns. Both are the last type argument.
    private static bool CanHoldDiagnostics(Type type) =>
        IsDiagnosed(type)
        || type == typeof(Formula)
        || type == typeof(Correlation)
        || (type.IsGenericType && CanHoldDiagnostics(type.GenericTypeArguments[^1]));

    private static object Sample(Type type, string? name, int position)
    {
        var fitting = typeof(MarkedSamples).GetProperties().Where(sample => sample.PropertyType.IsAssignableTo(type));
        var best = fitting.OrderByDescending(sample => sample.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (best.FirstOrDefault() is { } found)
            return found.GetValue(Samples[position])!;

        var item = ItemOf(type) ?? throw new NotSupportedException($"Add a {type.Name} to {nameof(MarkedSamples)}.");
        var list = Array.CreateInstance(item, 1);
        list.SetValue(Sample(item, name, position), 0);
        return list;
    }

    private object? Argument(ParameterInfo parameter)
    {
        if (MarkedFiles.IsPath(parameter))
        {
            string path = MarkedFiles.For(parameter, Samples[parameter.Position + 1].Mark);
            return parameter.ParameterType == typeof(string) ? path : new[] { path };
        }

        string? name = IsSetter ? Member.Name["set_".Length..] : parameter.Name;
        return IsMarked(parameter)
            ? Sample(parameter.ParameterType, name, parameter.Position + 1)
            : PlainArguments.For(parameter);
    }

    // The inputs are made first, so that a watch sees the call alone.
    private Func<object?> Prepare()
    {
        object?[] arguments = [.. Member.GetParameters().Select(Argument)];
        if (Member is ConstructorInfo constructor)
            return () => constructor.Invoke(arguments);

        var instance = HasInstance ? Sample(Owner, null, 0) : null;
        if (!IsSetter)
            return () => Member.Invoke(instance, arguments);

        // As a `with` expression does, this changes a copy.
        var clone = typeof(object).GetMethod("MemberwiseClone", BindingFlags.Instance | BindingFlags.NonPublic)!;
        var copy = clone.Invoke(instance, null);
        return () => Member.Invoke(copy, arguments) ?? copy;
    }
}
