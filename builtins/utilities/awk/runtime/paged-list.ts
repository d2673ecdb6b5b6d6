const PAGE_BITS = 12;
const PAGE = 2 ** PAGE_BITS;

interface Page<Item> {
  readonly items: (Item | undefined)[];
  count: number;
}

/** A list that may have holes. It grows a page at a time, since nothing else runs while a list of millions is copied. */
export class PagedList<Item> {
  /** One more than the highest index that was ever set. */
  length = 0;
  private readonly first: (Item | undefined)[] = [];
  /** The pages after the first. One that has become empty is dropped, so that a queue stays small. */
  private pages: (Page<Item> | undefined)[] | undefined = undefined;

  get(index: number): Item | undefined {
    return index < PAGE ? this.first[index] : this.pages?.[index >> PAGE_BITS]?.items[index % PAGE];
  }

  set(index: number, item: Item): void {
    if (index >= this.length) this.length = index + 1;
    if (index < PAGE) return void (this.first[index] = item);
    const page = ((this.pages ??= [])[index >> PAGE_BITS] ??= { items: new Array<Item>(PAGE), count: 0 });
    if (page.items[index % PAGE] === undefined) page.count++;
    page.items[index % PAGE] = item;
  }

  /** For an index that has an item. */
  delete(index: number): void {
    if (index < PAGE) return void (this.first[index] = undefined);
    const page = this.pages![index >> PAGE_BITS]!;
    page.items[index % PAGE] = undefined;
    if (--page.count === 0) this.pages![index >> PAGE_BITS] = undefined;
  }

  /** Appends the indices that have an item, in order. */
  addIndicesTo(indices: number[]): void {
    const add = (items: (Item | undefined)[], start: number): void =>
      items.forEach((item, offset) => item !== undefined && indices.push(start + offset));
    add(this.first, 0);
    this.pages?.forEach((page, number) => page && add(page.items, number * PAGE));
  }
}
