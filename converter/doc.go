// Package converter turns one old Decentraland wearable into an archive that
// the Builder imports.
//
// [Open] finds the items in a ZIP or a folder. [Item.Plan] works out an item's
// whole migration and only reads; [Plan.WriteZip] is the last step. It promises:
//
//   - What it writes imports, with all its metadata and files. A plan that the
//     importer would refuse is [Failed] and cannot be written.
//   - Nothing is lost silently. Each old field and file goes somewhere, or the
//     [Result] says that it was dropped.
//   - The same item and options give the same Result and the same bytes.
//
// Bad input is never a Go error: it is a [Finding] with a code and a fix.
// Package batch runs whole trees, and package report renders the results.
package converter
