import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import '../../../web/src/styles/index.css';
import { Providers } from './providers';

export const metadata: Metadata = { title: 'Conduit' };

export default function Layout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en">
      <body>
        <Providers>{children}</Providers>
      </body>
    </html>
  );
}
