// What `new` draws on. All threads share one memory, so each takes pieces of it for its own. Nothing is ever freed, but
// `heap.reset()` starts again from the first piece. A module may keep nothing that changes anywhere else, but in globals.

/** The address of this thread's first piece. A piece begins with its own end, and the address of the next or 0. */
declare const firstPiece: usize;

const PIECE_HEADER: usize = 16;
/** AssemblyScript keeps an object's class and size just before it. */
const OBJECT_HEADER: usize = 16;
const LEAST_PIECE_PAGES: usize = 16;

let piece: usize = firstPiece;
let free: usize = firstPiece + PIECE_HEADER;

function nextPiece(bytes: usize): usize {
  if (load<usize>(piece, 4) === 0) {
    const pages = max<usize>(LEAST_PIECE_PAGES, ((bytes + PIECE_HEADER) >> 16) + 1);
    const firstPage = memory.grow(i32(pages));
    if (firstPage < 0) unreachable();
    const added = usize(firstPage) << 16;
    store<usize>(added, added + (pages << 16));
    store<usize>(piece, added, 4);
  }
  return load<usize>(piece, 4);
}

export function __alloc(bytes: usize): usize {
  const rounded = (bytes + 15) & ~15;
  while (free + rounded > load<usize>(piece)) {
    piece = nextPiece(rounded);
    free = piece + PIECE_HEADER;
  }
  free += rounded;
  return free - rounded;
}

export function __new(bytes: usize, classId: u32): usize {
  const object = __alloc(OBJECT_HEADER + bytes) + OBJECT_HEADER;
  store<u32>(object - 8, classId);
  store<u32>(object - 4, u32(bytes));
  return object;
}

export function __reset(): void {
  piece = firstPiece;
  free = firstPiece + PIECE_HEADER;
}

// There is no collector for these to serve.
export function __link(_parent: usize, _child: usize, _isOneOfMany: bool): void {}
export function __visit(_object: usize, _cookie: u32): void {}
