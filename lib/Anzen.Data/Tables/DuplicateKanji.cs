using System.Text;

namespace Anzen.Data.Tables;

/// <summary>
/// Code page 932 has two codes for some 400 characters, such as the 髙 of many names. The strict decoder knows only one
/// of each pair, so this asks the lenient one for the other, and still refuses bytes that mean nothing.
/// </summary>
internal sealed class DuplicateKanji : DecoderFallback
{
    public const int CodePage = 932;

    public override int MaxCharCount => 1;

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new OneCharacter();

    private sealed class OneCharacter : DecoderFallbackBuffer
    {
        // What the lenient decoder gives for a code that it does not know either.
        private const char Unknown = '・';

        private char _character;
        private bool _isWaiting;

        public override int Remaining => _isWaiting ? 1 : 0;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            string text = Encoding.GetEncoding(CodePage).GetString(bytesUnknown);
            if (bytesUnknown.Length != 2 || text is not [not (Unknown or '?') and var character])
                throw new DecoderFallbackException("The bytes are not of code page 932.", bytesUnknown, index);
            (_character, _isWaiting) = (character, true);
            return true;
        }

        public override char GetNextChar()
        {
            char next = _isWaiting ? _character : '\0';
            _isWaiting = false;
            return next;
        }

        public override bool MovePrevious()
        {
            bool wasRead = !_isWaiting;
            _isWaiting = true;
            return wasRead;
        }
    }
}
