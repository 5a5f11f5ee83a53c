import { X } from 'lucide-react';
import { type ReactElement, useEffect, useRef } from 'react';
import { IconButton } from '../controls/Button';
import { Note } from '../controls/layout';
import { dismiss, useNotices } from '../state/notices';

export function Notices(): ReactElement {
  const notices = useNotices();
  const element = useRef<HTMLDivElement>(null);
  // Shown anew each time, which lifts it above any dialog opened since.
  useEffect(() => {
    element.current?.togglePopover(false);
    element.current?.togglePopover(notices.length > 0);
  }, [notices]);
  return (
    <div ref={element} popover="manual" className="notices" role="status">
      <ul className="stack">
        {notices.map((notice) => (
          <li key={notice.text}>
            <Note tone={notice.tone}>{notice.text}</Note>
            <IconButton icon={X} label="Dismiss" onClick={() => dismiss(notice)} />
          </li>
        ))}
      </ul>
    </div>
  );
}
